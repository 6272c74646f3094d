package io.waypost.pcep;

import java.util.List;

/** The objects that are lists of hops. */
public sealed interface Route extends Body {
  List<Hop> hops();

  /** ERO (RFC 5440 section 7.9): the intended path. */
  record Ero(List<Hop> hops) implements Route {
    public Ero {
      hops = List.copyOf(hops);
    }
  }

  /** RRO (RFC 5440 section 7.10): the path really taken. */
  record Rro(List<Hop> hops) implements Route {
    public Rro {
      hops = List.copyOf(hops);
    }
  }

  /** IRO (RFC 5440 section 7.12, RFC 7896): what the path must visit, in order. */
  record Iro(List<Hop> hops) implements Route {
    public Iro {
      hops = List.copyOf(hops);
    }
  }

  /**
   * XRO (RFC 5521 section 2.1): what the path must avoid or, for a loose hop, should avoid.
   *
   * @param failed the F flag: the request replaces an LSP that has failed
   */
  record Xro(boolean failed, List<Hop> hops) implements Route {
    public Xro {
      hops = List.copyOf(hops);
    }

    static Xro read(WireReader in) {
      return new Xro((in.skip(2).u16() & 1) != 0, HopCodec.EXCLUDED.readAll(in));
    }

    void write(WireWriter out) {
      HopCodec.EXCLUDED.writeAll(hops, out.zeros(2).u16(failed ? 1 : 0));
    }
  }

  /** SERO (RFC 8306 section 3.2): a branch of a tree, from the node where it leaves the rest. */
  record Sero(List<Hop> hops) implements Route {
    public Sero {
      hops = List.copyOf(hops);
    }
  }

  /** SRRO (RFC 8306 section 3.2): a branch as recorded. */
  record Srro(List<Hop> hops) implements Route {
    public Srro {
      hops = List.copyOf(hops);
    }
  }

  /** BNC (RFC 8306 section 3.11): the nodes where a tree may branch, or may not. */
  record BranchNodes(boolean forbidden, List<Hop> hops) implements Route {
    public BranchNodes {
      hops = List.copyOf(hops);
    }
  }
}
