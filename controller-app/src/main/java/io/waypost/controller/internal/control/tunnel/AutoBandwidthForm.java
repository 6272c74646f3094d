package io.waypost.controller.internal.control.tunnel;

import static io.waypost.controller.internal.formats.forms.Field.field;
import static io.waypost.controller.internal.formats.forms.FieldType.BANDWIDTH;
import static io.waypost.controller.internal.formats.forms.FieldType.BOOLEAN;
import static io.waypost.controller.internal.formats.forms.FieldType.integer;
import static io.waypost.controller.internal.formats.forms.FieldType.whole;

import io.waypost.controller.internal.control.tunnel.AutoBandwidth.Overflow;
import io.waypost.controller.internal.control.tunnel.AutoBandwidth.Threshold;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.FieldType;
import io.waypost.controller.internal.formats.forms.Form;

/** The fields of a tunnel's {@code autoBandwidth}. */
final class AutoBandwidthForm {
  private static final FieldType<Long> SECONDS = whole(1, 366 * 86_400);
  private static final Threshold FIVE_PERCENT = new Threshold(5, 0);
  private static final AutoBandwidth DEFAULTS =
      new AutoBandwidth(0, null, 300, 86_400, FIVE_PERCENT, FIVE_PERCENT, null, false, false);

  private static final Form<Threshold> THRESHOLD =
      Form.of(Threshold.class, FIVE_PERCENT)
          .with(field("percent", integer(0, 1000)).always(), field("bps", BANDWIDTH).always())
          .build();

  private static final Form<Overflow> OVERFLOW =
      Form.of(Overflow.class, new Overflow(FIVE_PERCENT, 1))
          .inline("threshold", THRESHOLD)
          .with(field("count", integer(1, 100_000)).always())
          .build();

  static final Form<AutoBandwidth> FORM =
      Form.of(AutoBandwidth.class, DEFAULTS)
          .with(
              field("minBps", BANDWIDTH).always(),
              field("maxBps", BANDWIDTH),
              field("sampleSeconds", SECONDS).always().from(AutoBandwidthForm::sampleInterval),
              field("adjustSeconds", SECONDS).always(),
              field("up", THRESHOLD.asType()).always().doc("An increase must exceed both."),
              field("down", THRESHOLD.asType()).always().doc("A decrease must exceed both."),
              field("overflow", OVERFLOW.asType())
                  .doc("This many samples over both thresholds resize at once. It needs maxBps."),
              field("monitor", BOOLEAN).doc("It only measures."),
              field("carryOver", BOOLEAN).doc("An LSP that goes down keeps its size."))
          .rules(AutoBandwidthForm::check)
          .build();

  /** The default sample interval shrinks to fit a short adjustment interval. */
  private static Value sampleInterval(Value value) {
    Value adjust = value.get("adjustSeconds");
    boolean isShort = adjust.or(false, given -> SECONDS.read(given) < DEFAULTS.sampleSeconds());
    return isShort && !value.get("sampleSeconds").isPresent() ? adjust : value.get("sampleSeconds");
  }

  private static void check(Value value, AutoBandwidth read) {
    Long max = read.maxBps();
    if (max != null && max < read.minBps()) {
      throw value.get("maxBps").impossible("is less than minBps");
    } else if (read.sampleSeconds() > read.adjustSeconds()) {
      throw value
          .get("sampleSeconds")
          .impossible("is more than adjustSeconds, " + read.adjustSeconds());
    } else if (read.overflow() != null && max == null) {
      throw value.get("overflow").impossible("needs maxBps");
    }
  }
}
