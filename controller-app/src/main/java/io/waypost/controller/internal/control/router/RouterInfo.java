package io.waypost.controller.internal.control.router;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a router's Open and its settings say.
 *
 * @param speakerId its speaker entity identifier, which outlasts a change of address (RFC 8232)
 * @param node the name or router ID that an operator has mapped it to
 * @param stateful it reports its LSPs; if not, it counts as synchronised from the start
 * @param updates it accepts PCUpd
 * @param initiates it accepts PCInitiate
 * @param msd the most labels it can push, or {@link Bounds#UNBOUNDED}
 * @param srv6Msd the most SRv6 SIDs it can impose, or {@link Bounds#UNBOUNDED}
 * @param msdIsConfigured an operator gave {@code msd}, so the IGP's does not count
 * @param maxLists the most segment lists in one candidate path
 * @param colorsRsvp it takes a colour for an RSVP-TE LSP (RFC 9863)
 * @param autoColors null unless each SR LSP that we create must have a colour (RFC 9862 section 4)
 * @param syncPause how long it may go on reporting after its end-of-synchronisation marker
 */
public record RouterInfo(
    InetAddress address,
    @Nullable String speakerId,
    @Nullable String node,
    boolean stateful,
    boolean updates,
    boolean initiates,
    Set<PathType> pathTypes,
    long msd,
    long srv6Msd,
    boolean msdIsConfigured,
    int maxLists,
    boolean colorsRsvp,
    @Nullable ColorRange autoColors,
    Duration syncPause) {
  /** A stateful router without limits that accepts messages for these setup types, if any. */
  public static RouterInfo accepting(
      InetAddress address, @Nullable String node, Set<PathType> types) {
    boolean accepts = !types.isEmpty();
    return new RouterInfo(
        address,
        null,
        node,
        true,
        accepts,
        accepts,
        types,
        Bounds.UNBOUNDED,
        Bounds.UNBOUNDED,
        false,
        Integer.MAX_VALUE,
        true,
        null,
        Duration.ZERO);
  }

  /**
   * The smaller of the Open's MSD and the IGP's (RFC 8664 section 5.1), or {@link
   * Bounds#UNBOUNDED}.
   */
  public long msdAt(Node headEnd, PathType type) {
    if (type == PathType.SRV6) {
      int encapsulation = headEnd.srv6Msd().maxEncaps();
      return encapsulation < 0 ? srv6Msd : Math.min(srv6Msd, Math.max(1, encapsulation));
    }
    return msdIsConfigured || headEnd.msd() == Link.UNKNOWN ? msd : Math.min(msd, headEnd.msd());
  }

  /** The same router in a simulation, where it needs no pause and has no other session. */
  public RouterInfo simulated() {
    return new RouterInfo(
        address,
        null,
        node,
        true,
        updates,
        initiates,
        pathTypes,
        msd,
        srv6Msd,
        msdIsConfigured,
        maxLists,
        colorsRsvp,
        null,
        Duration.ZERO);
  }
}
