package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.ledger.Reservation;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.engine.topology.Addresses;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A PCC, known by its address. It outlasts its sessions, and so do its LSPs. */
public final class Router {
  /** The name of the one that stands for all head-ends that are reached over BGP. */
  public static final String BGP = "bgp";

  /** No session comes from this address. */
  public static final InetAddress BGP_ADDRESS = Addresses.of("0.0.0.0");

  private static final long LAST_SRP_ID = 0xfffe_ffffL;

  /** How far its session has come. */
  public enum Phase {
    /** No session, for so long that its LSPs hold no bandwidth any more. */
    LAPSED,
    OFFLINE,
    /** It is reporting its LSPs, or has just said that it is done and may yet go on. */
    SYNCHRONISING,
    READY
  }

  /** Bandwidth that several of its LSPs may share. */
  static final class Share {
    final Object key;
    final Reservation reservation;
    int users;

    Share(Object key, Reservation reservation) {
      this.key = key;
      this.reservation = reservation;
    }
  }

  final InetAddress address;
  final String pcc;
  final Map<String, Lsp> byName = new LinkedHashMap<>();
  final Map<Integer, Lsp> byPlspId = new HashMap<>();
  final Map<Long, Signalled> bySrpId = new HashMap<>();
  final Set<Lsp> queries = new LinkedHashSet<>();
  final Map<Object, Share> shares = new HashMap<>();
  @Nullable RouterSession session;
  @Nullable RouterInfo info;
  @Nullable String node;

  /** Its node is known only from the source of its LSPs. */
  boolean nodeIsInferred;

  Phase phase = Phase.OFFLINE;

  /** Changes with each session, so that the timers of an earlier one do nothing. */
  long epoch;

  /** False just after a promotion, while it may still be handing its LSPs over to us. */
  boolean mayCreate;

  private long lastSrpId;

  Router(InetAddress address) {
    this.address = address;
    this.pcc = pccOf(address);
  }

  public static String pccOf(InetAddress address) {
    return address.equals(BGP_ADDRESS) ? BGP : Addresses.format(address);
  }

  public static Optional<InetAddress> addressOf(String pcc) {
    return pcc.equals(BGP) ? Optional.of(BGP_ADDRESS) : Addresses.parse(pcc);
  }

  public InetAddress address() {
    return address;
  }

  public String pcc() {
    return pcc;
  }

  /** Those of its latest session; null if it has had none since we started. */
  public @Nullable RouterInfo info() {
    return info;
  }

  public @Nullable String node() {
    return node;
  }

  public Phase phase() {
    return phase;
  }

  public boolean isReady() {
    return phase == Phase.READY;
  }

  public boolean mayCreate() {
    return mayCreate && isReady();
  }

  public @Nullable Lsp named(String name) {
    return byName.get(name);
  }

  /** Its LSPs and open requests. */
  public List<Lsp> lsps() {
    var all = new ArrayList<>(byName.values());
    all.addAll(queries);
    return all;
  }

  public @Nullable RouterSession session() {
    return session;
  }

  /** What the message of this SRP-ID was about, if its answer may still come. */
  public @Nullable Signalled awaiting(long srpId) {
    Signalled subject = srpId == 0 ? null : bySrpId.get(srpId);
    return subject == null || subject.update().sent == null ? null : subject;
  }

  public long nextSrpId() {
    lastSrpId = lastSrpId % LAST_SRP_ID + 1;
    return lastSrpId;
  }
}
