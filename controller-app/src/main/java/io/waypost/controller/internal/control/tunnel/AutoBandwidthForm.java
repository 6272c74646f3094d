package io.waypost.controller.internal.control.tunnel;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.CommonFields;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A tunnel's {@code autoBandwidth} as JSON. */
final class AutoBandwidthForm {
  private static final long DEFAULT_SAMPLE_SECONDS = 300;
  private static final long DEFAULT_ADJUST_SECONDS = 86_400;
  private static final long MAX_SECONDS = 366 * 86_400;
  private static final int DEFAULT_PERCENT = 5;
  private static final int MAX_PERCENT = 1000;
  private static final int MAX_OVERFLOW_COUNT = 100_000;

  private AutoBandwidthForm() {}

  static @Nullable AutoBandwidth read(Value given) {
    if (!given.isPresent() || (!given.json().isObject() && !given.truth())) {
      return null;
    }
    Value value = given.json().isObject() ? given : given.as(Json.object());
    value.object(
        "minBps",
        "maxBps",
        "sampleSeconds",
        "adjustSeconds",
        "up",
        "down",
        "overflow",
        "monitor",
        "carryOver");
    long min = value.get("minBps").or(0L, Value::bandwidthBps);
    Long max = value.get("maxBps").orNull(Value::bandwidthBps);
    if (max != null && max < min) {
      throw value.get("maxBps").impossible("is less than minBps");
    }
    long adjust = value.get("adjustSeconds").or(DEFAULT_ADJUST_SECONDS, AutoBandwidthForm::seconds);
    long sample =
        value
            .get("sampleSeconds")
            .or(Math.min(DEFAULT_SAMPLE_SECONDS, adjust), AutoBandwidthForm::seconds);
    if (sample > adjust) {
      throw value.get("sampleSeconds").impossible("is more than adjustSeconds, " + adjust);
    }
    Value overflow = value.get("overflow").object("percent", "bps", "count");
    if (overflow.isPresent() && max == null) {
      throw overflow.impossible("needs maxBps");
    }
    return new AutoBandwidth(
        min,
        max,
        sample,
        adjust,
        threshold(value.get("up").object("percent", "bps")),
        threshold(value.get("down").object("percent", "bps")),
        overflow.orNull(
            each ->
                new AutoBandwidth.Overflow(
                    threshold(each),
                    each.get("count").or(1, count -> count.integer(1, MAX_OVERFLOW_COUNT)))),
        value.get("monitor").or(false, Value::truth),
        value.get("carryOver").or(false, Value::truth));
  }

  static ObjectNode write(AutoBandwidth rules) {
    ObjectNode json = Json.object().put("minBps", rules.minBps());
    if (rules.maxBps() != null) {
      json.put("maxBps", rules.maxBps());
    }
    json.put("sampleSeconds", rules.sampleSeconds()).put("adjustSeconds", rules.adjustSeconds());
    json.set("up", write(rules.up()));
    json.set("down", write(rules.down()));
    AutoBandwidth.Overflow overflow = rules.overflow();
    if (overflow != null) {
      json.set("overflow", write(overflow.threshold()).put("count", overflow.count()));
    }
    CommonFields.putIfTrue(json, "monitor", rules.monitor());
    CommonFields.putIfTrue(json, "carryOver", rules.carryOver());
    return json;
  }

  private static AutoBandwidth.Threshold threshold(Value value) {
    return new AutoBandwidth.Threshold(
        value.get("percent").or(DEFAULT_PERCENT, percent -> percent.integer(0, MAX_PERCENT)),
        value.get("bps").or(0L, Value::bandwidthBps));
  }

  private static ObjectNode write(AutoBandwidth.Threshold threshold) {
    return Json.object().put("percent", threshold.percent()).put("bps", threshold.bps());
  }

  private static long seconds(Value value) {
    return value.whole(1, MAX_SECONDS);
  }
}
