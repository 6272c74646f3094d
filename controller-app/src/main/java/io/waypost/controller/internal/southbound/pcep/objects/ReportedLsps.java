package io.waypost.controller.internal.southbound.pcep.objects;

import io.netty.util.collection.IntObjectHashMap;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.Association;
import io.waypost.pcep.Entry;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The little that the adapter itself must know of a session's LSPs, to write orders for them. */
public final class ReportedLsps {
  /** Make-before-break has two at a time. */
  private static final int MAX_INSTANCES = 8;

  private final IntObjectHashMap<Known> byPlspId = new IntObjectHashMap<>();
  private volatile int size;

  /** One LSP, as last reported. */
  public static final class Known {
    public @Nullable String name;
    PathType type = PathType.RSVP_TE;
    boolean adminUp;
    @Nullable Integer bindingSid;
    List<Association> associations = List.of();

    /** The whole report, kept only under the safeguards for FRR. */
    @Nullable Report last;

    private int[] instances = {};
  }

  public @Nullable Known get(int plspId) {
    return byPlspId.get(plspId);
  }

  /** Any thread may ask. */
  public int size() {
    return size;
  }

  public Stream<Report> keptReports() {
    return byPlspId.values().stream().map(known -> known.last).filter(Objects::nonNull);
  }

  public void take(Report report, Entry entry, boolean keepWhole) {
    Known known = byPlspId.get(report.plspId());
    int instance = report.instance();
    if (report.removed()) {
      if (known != null && (instance == 0 || without(known, instance).length == 0)) {
        byPlspId.remove(report.plspId());
      } else if (known != null) {
        known.instances = without(known, instance);
      }
    } else {
      if (known == null) {
        known = new Known();
        byPlspId.put(report.plspId(), known);
      }
      note(known, report, entry);
      known.last = keepWhole ? report : null;
    }
    size = byPlspId.size();
  }

  private static void note(Known known, Report report, Entry entry) {
    known.name = known.name != null ? known.name : report.name();
    known.type = report.type();
    known.adminUp = report.adminUp();
    known.bindingSid = report.policy().bindingSid();
    // Instance 0 is an LSP that has not been signalled, and gives way to the first that is.
    int[] others = without(known, report.instance());
    if (report.instance() != 0 && others.length < MAX_INSTANCES) {
      known.instances = Arrays.copyOf(others, others.length + 1);
      known.instances[others.length] = report.instance();
    }
    if (entry.has(Association.class)) {
      known.associations =
          entry.all(Association.class).stream()
              .filter(each -> !each.removal())
              .limit(Associations.MAX_PER_LSP)
              .toList();
    }
  }

  private static int[] without(Known known, int instance) {
    return known.instances.length == 0
        ? known.instances
        : Arrays.stream(known.instances).filter(each -> each != instance).toArray();
  }
}
