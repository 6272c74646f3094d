package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.Units;
import io.waypost.controller.internal.formats.files.Value;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the bandwidths of one file, and counts those whose unit had to be assumed. */
final class Bandwidths {
  private static final Pattern SONET = Pattern.compile("(?i)(OC|STM)[- ]?([1-9]\\d{0,2})c?");
  private static final Pattern ETHERNET = Pattern.compile("(?i)([1-9]\\d{0,3})? ?(GE|GbE|GigE)");
  private static final long OC_1_BPS = 51_840_000;

  private final long bareUnitBps;
  private final boolean chosen;
  private int assumed;

  Bandwidths(ImportOptions options, ImportOptions.BandwidthUnit customary) {
    ImportOptions.BandwidthUnit unit = options.bandwidthUnit();
    this.chosen = unit != null;
    this.bareUnitBps = (unit == null ? customary : unit).bps();
  }

  /** With the unit that the file states for a bare number, or 0. */
  long read(Value value, long statedUnitBps) {
    if (value.isBare()) {
      long bps = value.bandwidthBps(statedUnitBps == 0 ? bareUnitBps : statedUnitBps);
      assumed += statedUnitBps == 0 && bps > 0 ? 1 : 0;
      return bps;
    }
    String text = value.json().isString() ? value.json().stringValue().strip() : "";
    Matcher sonet = SONET.matcher(text);
    if (sonet.matches()) {
      return OC_1_BPS * Long.parseLong(sonet.group(2)) * (sonet.group(1).length() == 2 ? 1 : 3);
    }
    Matcher ethernet = ETHERNET.matcher(text);
    if (ethernet.matches()) {
      return 1_000_000_000 * (ethernet.group(1) == null ? 1 : Long.parseLong(ethernet.group(1)));
    }
    return value.bandwidthBps();
  }

  void report(String what, List<String> notices) {
    if (assumed > 0 && !chosen) {
      notices.add(
          "%d %s have no unit and are read as %sbit/s; --bandwidth-unit names another"
              .formatted(assumed, what, Units.showBandwidth(bareUnitBps).substring(1)));
    }
  }
}
