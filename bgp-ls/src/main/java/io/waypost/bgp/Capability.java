package io.waypost.bgp;

import java.util.List;

/** A capability in an OPEN message (RFC 5492). */
public sealed interface Capability {
  /** RFC 4760. */
  record Multiprotocol(Family family) implements Capability {}

  /** RFC 2918. */
  record RouteRefresh() implements Capability {}

  /** RFC 8654. */
  record ExtendedMessages() implements Capability {}

  /** RFC 6793. */
  record FourOctetAs(long asn) implements Capability {}

  /** RFC 4724. With no entries, the speaker only promises End-of-RIB and to help its peer. */
  record GracefulRestart(boolean restarted, int restartSeconds, List<Entry> entries)
      implements Capability {
    public GracefulRestart {
      entries = List.copyOf(entries);
    }

    public record Entry(Family family, boolean forwardingKept) {}
  }

  /** RFC 7911. */
  record AddPath(List<Mode> entries) implements Capability {
    public AddPath {
      entries = List.copyOf(entries);
    }

    public record Mode(Family family, boolean receive, boolean send) {}
  }

  record Unknown(int code, Octets value) implements Capability {}
}
