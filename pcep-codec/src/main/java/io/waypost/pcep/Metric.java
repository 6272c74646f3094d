package io.waypost.pcep;

/**
 * METRIC (RFC 5440 section 7.8, RFC 8233). Delays are in microseconds and loss in per cent.
 *
 * @param bound the B flag: a limit, not the objective
 * @param computed the C flag: the reply must give the path's value
 */
public record Metric(int type, float value, boolean bound, boolean computed) implements Body {
  public static final int IGP = 1;
  public static final int TE = 2;
  public static final int HOPS = 3;
  public static final int P2MP_IGP = 8;
  public static final int P2MP_TE = 9;
  public static final int P2MP_HOPS = 10;
  public static final int SID_DEPTH = 11;
  public static final int DELAY = 12;
  public static final int DELAY_VARIATION = 13;
  public static final int LOSS = 14;

  static final int CLASS = 6;

  public static Metric bound(int type, float limit) {
    return new Metric(type, limit, true, false);
  }

  /** The metric to minimise, with its value asked for. */
  public static Metric objective(int type) {
    return new Metric(type, 0, false, true);
  }

  /** The value of a computed path. */
  public static Metric value(int type, float value) {
    return new Metric(type, value, false, false);
  }

  static Metric read(WireReader in) {
    int flags = in.skip(2).u8();
    var metric = new Metric(in.u8(), in.f32(), (flags & 1) != 0, (flags & 2) != 0);
    if (metric.bound && (metric.value < 0 || Float.isNaN(metric.value))) {
      throw new Damage(metric.value + " is not a bound");
    }
    return metric;
  }

  void write(WireWriter out) {
    out.zeros(2).u8((bound ? 1 : 0) | (computed ? 2 : 0)).u8(type).f32(value);
  }
}
