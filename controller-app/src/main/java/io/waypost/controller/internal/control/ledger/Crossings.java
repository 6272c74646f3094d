package io.waypost.controller.internal.control.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The reservations that cross one link. Those that leave are only counted, and swept out when they
 * outnumber the rest: a reservation then costs no search among the thousands on a busy link.
 */
final class Crossings {
  private static final Reservation[] NONE = new Reservation[0];
  private static final int SLACK = 4;

  private final int link;

  /** May hold some that have left, and so some twice. */
  private Reservation[] listed = NONE;

  private int size;
  private int present;

  Crossings(int link) {
    this.link = link;
  }

  boolean isEmpty() {
    return present == 0;
  }

  /** Call it, like {@link #left}, once the reservation has its new claims. */
  void joined(Reservation reservation) {
    if (size == listed.length) {
      listed = Arrays.copyOf(listed, 2 * size + SLACK);
    }
    listed[size++] = reservation;
    present++;
  }

  void left() {
    present--;
    if (present == 0) {
      listed = NONE;
      size = 0;
    } else if (size > 2 * present + SLACK) {
      listed = all().toArray(NONE);
      size = listed.length;
    }
  }

  /** Oldest first, so that equal histories lead to equal decisions. */
  List<Reservation> all() {
    var all = new ArrayList<Reservation>(present);
    Arrays.sort(listed, 0, size, Comparator.comparingLong(reservation -> reservation.number));
    for (int i = 0; i < size; i++) {
      if ((i == 0 || listed[i] != listed[i - 1]) && Claim.anyCrosses(listed[i].claims, link)) {
        all.add(listed[i]);
      }
    }
    return all;
  }

  void voidAll() {
    for (int i = 0; i < size; i++) {
      listed[i].claims = List.of();
    }
  }
}
