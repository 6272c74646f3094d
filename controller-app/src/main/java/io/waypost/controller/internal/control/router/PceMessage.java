package io.waypost.controller.internal.control.router;

import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the control loop tells a router. Each is one message. */
public sealed interface PceMessage {
  /**
   * A path with all that is signalled beside it.
   *
   * @param path null for the empty ERO, which takes the LSP down
   * @param topology the snapshot whose indexes the path uses
   * @param unbind a binding SID that we asked for earlier, and now withdraw
   */
  record Signal(
      PathType type,
      @Nullable Path path,
      Topology topology,
      Constraints constraints,
      List<Association> associations,
      PolicyAttributes policy,
      @Nullable Integer unbind) {}

  /** A message about one point-to-point LSP that the router must answer. */
  sealed interface Numbered extends PceMessage {
    long srpId();

    /** 0 for an LSP that is yet to be created. */
    default int plspId() {
      return 0;
    }

    default @Nullable Signal signal() {
      return null;
    }
  }

  /** PCUpd with D set. */
  record Update(long srpId, int plspId, Signal signal) implements Numbered {}

  /** PCUpd with D clear and an empty ERO (RFC 8231 section 5.7.3). */
  record ReturnDelegation(long srpId, int plspId, PathType type) implements PceMessage {}

  /** PCInitiate of a new LSP. */
  record Create(long srpId, String name, InetAddress source, InetAddress destination, Signal signal)
      implements Numbered {}

  /** PCInitiate that takes an orphan back (RFC 8281 section 6). */
  record Adopt(long srpId, int plspId, PathType type) implements Numbered {}

  /** PCInitiate with R set. */
  record Remove(long srpId, int plspId, PathType type) implements Numbered {
    public Remove {
      if (plspId == 0) {
        throw new IllegalArgumentException("PLSP-ID 0 would remove every LSP of the router");
      }
    }
  }

  /** PCRep with a path. */
  record Reply(long queryId, Signal signal) implements PceMessage {}

  /** PCRep with NO-PATH. */
  record NoPath(long queryId, Reason reason) implements PceMessage {}

  /** A PCInitiate or PCUpd for a point-to-multipoint LSP. Unnamed leaves stay as they are. */
  record Tree(
      long srpId,
      Action action,
      int plspId,
      String name,
      InetAddress root,
      Map<InetAddress, Path> added,
      Map<InetAddress, Path> moved,
      List<InetAddress> pruned,
      Constraints constraints,
      Topology topology)
      implements PceMessage {
    /** Only the first two carry leaves. */
    public enum Action {
      CREATE,
      UPDATE,
      ADOPT,
      REMOVE
    }
  }

  /** The answer to a {@link TreeQuery}: no path, unless {@code unreached} is empty. */
  record TreeReply(
      long queryId, Map<InetAddress, Path> paths, List<InetAddress> unreached, Topology topology)
      implements PceMessage {}
}
