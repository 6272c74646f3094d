package io.waypost.controller.internal.control.router;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathType;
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
        Duration.ZERO);
  }
}
