package io.waypost.controller.internal.southbound.pcep.objects;

import io.netty.util.collection.IntObjectHashMap;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.pcep.Association;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a session's reports have said of its LSPs, to complete later reports and updates. */
public final class ReportedLsps {
  /** Make-before-break has two at a time. */
  private static final int MAX_INSTANCES = 8;

  private final IntObjectHashMap<Known> byPlspId = new IntObjectHashMap<>();
  private volatile int size;

  /** One LSP, as last reported. */
  static final class Known {
    Report last;

    /** As they came, since those in an update must match. */
    List<Association> associations = List.of();

    boolean legacyBinding;
    private int[] instances = {};

    Known(Report last) {
      this.last = last;
    }
  }

  @Nullable Known get(int plspId) {
    return byPlspId.get(plspId);
  }

  public @Nullable Report last(int plspId) {
    Known known = byPlspId.get(plspId);
    return known == null ? null : known.last;
  }

  /** Any thread may ask. */
  public int size() {
    return size;
  }

  public Stream<Report> lastReports() {
    return byPlspId.values().stream().map(known -> known.last);
  }

  void take(Report report, List<Association> associations, boolean legacyBinding) {
    Known known = byPlspId.get(report.plspId());
    int instance = report.instance();
    if (!report.removed()) {
      if (known == null) {
        known = new Known(report);
        byPlspId.put(report.plspId(), known);
      }
      known.last = report;
      known.associations = associations;
      known.legacyBinding = legacyBinding;
      // Instance 0 is an LSP that has not been signalled, and gives way to the first that is.
      int[] others = without(known, instance);
      if (instance != 0 && others.length < MAX_INSTANCES) {
        known.instances = Arrays.copyOf(others, others.length + 1);
        known.instances[others.length] = instance;
      }
    } else if (known != null) {
      known.instances = without(known, instance);
      if (instance == 0 || known.instances.length == 0) {
        byPlspId.remove(report.plspId());
      }
    }
    size = byPlspId.size();
  }

  private static int[] without(Known known, int instance) {
    return known.instances.length == 0
        ? known.instances
        : Arrays.stream(known.instances).filter(each -> each != instance).toArray();
  }
}
