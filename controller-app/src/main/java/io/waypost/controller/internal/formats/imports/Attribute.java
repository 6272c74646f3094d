package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.Column;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an attribute or a column means, going by its name.
 *
 * @param field of our own file, or one that {@link ImportedGraph} turns into such
 * @param unit what a bare number counts, in bit/s, microseconds or metres; 0 if the name has none
 * @param rank of several attributes for one field, the highest counts
 */
record Attribute(String field, Kind kind, long unit, Rank rank) {
  enum Kind {
    TEXT,
    METRIC,
    LIST,
    RATE,
    TIME,
    LENGTH
  }

  enum Rank {
    /** A caption that may happen to be a line rate. */
    CAPTION,
    /** A word that drawings also use for other things. */
    VAGUE,
    USUAL,
    WITH_UNIT,
    OWN
  }

  private static final Pattern BYTES = Pattern.compile("[kKMGT]B(/s|ps)");
  private static final Pattern RATE_IN_TEXT =
      Pattern.compile("(?i)(?<!\\p{L})[kmgt]?(bps|b/s|bit/?s?)(?!\\p{L})");

  private static final Map<String, Attribute> NODES = new HashMap<>();
  private static final Map<String, Attribute> LINKS = new HashMap<>();

  static {
    for (String own :
        List.of("routerId", "routerIdV6", "asn", "sidIndex", "msd", "x", "y", "pos")) {
      define(NODES, own, Kind.TEXT, "", "");
    }
    define(NODES, "name", Kind.TEXT, "label", "");
    define(NODES, "latitude", Kind.TEXT, "lat", "");
    define(NODES, "longitude", Kind.TEXT, "lon lng long", "");
    for (String own : List.of("localAddress", "remoteAddress", "lossPercent", "adjSid")) {
      define(LINKS, own, Kind.TEXT, "", "");
    }
    define(LINKS, "teMetric", Kind.METRIC, "", "tecost teweight");
    define(
        LINKS,
        "igpMetric",
        Kind.METRIC,
        "weight metric cost",
        "igp igpcost igpweight ospfcost ospfmetric isismetric isiscost routingcost");
    define(
        LINKS,
        "capacityBps",
        Kind.RATE,
        "capacity bandwidth",
        "bw cap speed rate linkspeed linkcapacity linkbandwidth linerate datarate");
    define(LINKS, "maxBandwidthBps", Kind.RATE, "", "maxbandwidth maxbw");
    define(LINKS, "delayUs", Kind.TIME, "", "delay latency linkdelay propagationdelay onewaydelay");
    define(LINKS, "jitterUs", Kind.TIME, "", "jitter");
    define(LINKS, "length", Kind.LENGTH, "", "length dist distance len fibrelength fiberlength");
    define(LINKS, "srlgs", Kind.LIST, "srlg", "");
    define(LINKS, "adminGroups", Kind.LIST, "", "");
    LINKS.put("linkspeedraw", new Attribute("capacityBps", Kind.RATE, 1, Rank.WITH_UNIT));
    LINKS.put("km", new Attribute("length", Kind.LENGTH, 1000, Rank.WITH_UNIT));
    for (String unit : List.of("kbps", "mbps", "gbps")) {
      LINKS.put(unit, new Attribute("capacityBps", Kind.RATE, rateUnitIn(unit), Rank.VAGUE));
    }
    for (String caption : List.of("linklabel", "linktype", "label")) {
      LINKS.put(caption, new Attribute("capacityBps", Kind.RATE, 1, Rank.CAPTION));
    }
  }

  static @Nullable Attribute ofNode(String name) {
    return NODES.get(Column.plain(name));
  }

  /** Bytes a second are not taken for bits. */
  static @Nullable Attribute ofLink(String name) {
    return BYTES.matcher(name).find() ? null : LINKS.get(Column.plain(name));
  }

  /** The bits per second of the unit that a heading or a title mentions, or 0. */
  static long rateUnitIn(String text) {
    Matcher unit = RATE_IN_TEXT.matcher(text);
    return unit.find() && !BYTES.matcher(text).find()
        ? rateUnits().getOrDefault(Column.plain(unit.group()), 0L)
        : 0;
  }

  private static void define(
      Map<String, Attribute> names, String field, Kind kind, String usual, String vague) {
    Map<String, Long> units = units(kind);
    for (Rank rank : List.of(Rank.USUAL, Rank.VAGUE)) {
      for (String name : (rank == Rank.USUAL ? usual : vague).split(" ", -1)) {
        if (!name.isEmpty()) {
          names.put(name, new Attribute(field, kind, 0, rank));
          units.forEach(
              (suffix, unit) -> {
                var attribute = new Attribute(field, kind, unit, Rank.WITH_UNIT);
                names.put(name + suffix, attribute);
                names.put(name + "in" + suffix, attribute);
              });
        }
      }
    }
    if (kind != Kind.LENGTH) {
      names.put(Column.plain(field), new Attribute(field, kind, 1, Rank.OWN));
    }
  }

  private static Map<String, Long> units(Kind kind) {
    return switch (kind) {
      case TEXT, METRIC, LIST -> Map.of();
      case RATE -> rateUnits();
      case TIME ->
          Map.of(
              "us",
              1L,
              "μs",
              1L,
              "usec",
              1L,
              "microseconds",
              1L,
              "ms",
              1000L,
              "msec",
              1000L,
              "milliseconds",
              1000L,
              "s",
              1_000_000L,
              "sec",
              1_000_000L,
              "seconds",
              1_000_000L);
      case LENGTH -> Map.of("m", 1L, "km", 1000L, "mi", 1609L, "miles", 1609L);
    };
  }

  private static Map<String, Long> rateUnits() {
    Map<String, Long> units = new HashMap<>(Map.of("bps", 1L, "bits", 1L, "bs", 1L));
    long unit = 1;
    for (String prefix : List.of("k", "m", "g", "t")) {
      unit *= 1000;
      for (String bits : List.of("", "b", "bps", "bs", "bit", "bits", "bitpersec")) {
        units.put(prefix + bits, unit);
      }
    }
    return units;
  }
}
