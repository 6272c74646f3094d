package io.waypost.controller.internal.api.limits;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** What one request holds of the {@link Rooms}, until its answer has been written. */
public final class Allowance implements AutoCloseable {
  public static final String ATTRIBUTE = Allowance.class.getName();

  /** So few fit in the heap even if every thread has them. */
  private static final int FREE_ROWS = 100;

  final Rooms rooms;
  private final String caller;
  private final Map<Room, Long> held = new ConcurrentHashMap<>();

  public Allowance(Rooms rooms, String caller) {
    this.rooms = rooms;
    this.caller = caller;
  }

  /** That of the request that this thread serves. */
  public static Allowance current() {
    RequestAttributes request = RequestContextHolder.currentRequestAttributes();
    return (Allowance)
        Objects.requireNonNull(request.getAttribute(ATTRIBUTE, RequestAttributes.SCOPE_REQUEST));
  }

  /** Waits for room for an answer of so many items in all, or throws a {@link Refusal}. */
  public void holdRows(int count) {
    if (count > FREE_ROWS) {
      hold(rooms.rows, count);
    }
  }

  /** Throws a {@link Refusal} if too many event streams are open. */
  public void holdStream() {
    hold(rooms.streams, 1);
  }

  public void holdRequest() {
    hold(rooms.requests, 1);
  }

  public void holdDocument() {
    hold(rooms.documents, 1);
  }

  public void holdWait() {
    hold(rooms.waits, 1);
  }

  public void holdLargeAnswer() {
    hold(rooms.largeAnswers, 1);
  }

  /** Raises what it holds of the room to this amount. */
  void hold(Room room, long amount) {
    long had = held.getOrDefault(room, 0L);
    if (amount <= had) {
      return;
    }
    // Requests that kept a part while they wait for the rest could wait for each other.
    if (held.remove(room) != null) {
      room.giveBack(caller, had);
    }
    held.put(room, room.take(caller, amount));
  }

  /** Whether it has a token, and so counts among the requests in progress. */
  boolean isAdmitted() {
    return held.containsKey(rooms.requests);
  }

  /** Whether it holds some of the room, for a caller who holds much of it. */
  boolean crowds(Room room) {
    return held.containsKey(room) && room.holdsMuch(caller);
  }

  @Override
  public void close() {
    held.forEach((room, amount) -> room.giveBack(caller, amount));
    held.clear();
  }
}
