package io.waypost.pcep;

import java.net.InetAddress;
import java.util.List;

/** MONITORING (RFC 5886 section 4.1), and the objects that go with it. */
public record Monitoring(int flags, long monitoringId, List<Tlv> tlvs) implements Body, HasTlvs {
  public Monitoring {
    tlvs = List.copyOf(tlvs);
  }

  static Monitoring read(WireReader in) {
    return new Monitoring(in.bits32() & 0xffffff, in.u32(), TlvCodec.readAll(in, 19));
  }

  void write(WireWriter out) {
    out.u32(WireWriter.fit(flags, 24)).u32(monitoringId).tlvs(tlvs);
  }

  /** PCC-ID-REQ. */
  public record PccId(InetAddress address) implements Body {}

  /** PCE-ID. */
  public record PceId(InetAddress address) implements Body {}

  /** PROC-TIME, in milliseconds. */
  public record ProcessingTime(
      int flags, long current, long min, long max, long average, long variance) implements Body {
    static ProcessingTime read(WireReader in) {
      return new ProcessingTime(in.skip(2).u16(), in.u32(), in.u32(), in.u32(), in.u32(), in.u32());
    }

    void write(WireWriter out) {
      out.zeros(2).u16(flags).u32(current).u32(min).u32(max).u32(average).u32(variance);
    }
  }

  /** OVERLOAD. */
  public record Overload(int seconds) implements Body {
    static Overload read(WireReader in) {
      return new Overload(in.skip(2).u16());
    }

    void write(WireWriter out) {
      out.zeros(2).u16(seconds);
    }
  }
}
