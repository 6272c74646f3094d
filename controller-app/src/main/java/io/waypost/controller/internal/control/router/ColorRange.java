package io.waypost.controller.internal.control.router;

/** The colours that we may give to SR Policies of tunnels that name none, both ends included. */
public record ColorRange(long first, long last) {
  public ColorRange {
    if (first < 1 || first > last || last > 0xffff_ffffL) {
      throw new IllegalArgumentException("expected FIRST-LAST, rising, within 1-4294967295");
    }
  }

  public static ColorRange parse(String text) {
    if (!text.matches("\\d{1,10}-\\d{1,10}")) {
      throw new IllegalArgumentException("expected FIRST-LAST, such as 5000-5999");
    }
    String[] ends = text.split("-", -1);
    return new ColorRange(Long.parseLong(ends[0]), Long.parseLong(ends[1]));
  }

  public long size() {
    return last - first + 1;
  }
}
