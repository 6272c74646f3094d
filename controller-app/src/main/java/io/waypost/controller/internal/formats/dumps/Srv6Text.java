package io.waypost.controller.internal.formats.dumps;

import io.waypost.engine.topology.Srv6Sid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SRv6 SIDs as routers print them: a behaviour by its name, and the structure on a later line. */
final class Srv6Text {
  private Srv6Text() {}

  /** The IANA code point of End or End.X with the flavours that a text names. */
  static int behavior(boolean endX, String text) {
    int popping = (text.contains("PSP") ? 1 : 0) + (text.contains("USP") ? 2 : 0);
    boolean decapsulates = text.contains("USD");
    if (text.contains("uN") || text.contains("uA")) {
      return (endX ? 52 : 43) + popping + (decapsulates ? 4 : 0);
    }
    return (decapsulates ? 28 : 1) + (endX ? 4 : 0) + popping;
  }

  /** Gives the last SID of a list the four lengths on a line. */
  static void addStructure(List<Srv6Sid> sids, LineRules.Fields line) {
    if (!sids.isEmpty()) {
      Srv6Sid sid = sids.remove(sids.size() - 1);
      var structure =
          new Srv6Sid.Structure(line.integer(1), line.integer(2), line.integer(3), line.integer(4));
      sids.add(with(sid, structure, sid.lanNeighbor()));
    }
  }

  static Srv6Sid with(
      Srv6Sid sid, Srv6Sid.@Nullable Structure structure, @Nullable String lanNeighbor) {
    return new Srv6Sid(
        sid.address(), sid.behavior(), sid.algorithm(), structure, sid.isProtected(), lanNeighbor);
  }
}
