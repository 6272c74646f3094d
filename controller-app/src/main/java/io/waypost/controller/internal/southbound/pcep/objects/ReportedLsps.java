package io.waypost.controller.internal.southbound.pcep.objects;

import io.netty.util.collection.IntObjectHashMap;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings.BindingTlv;
import io.waypost.pcep.Association;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a session's reports have said of its LSPs, to complete later reports and updates. */
public final class ReportedLsps {
  /** Make-before-break has two at a time. */
  private static final int MAX_INSTANCES = 8;

  private static final int MAX_ENDED = 10_000;

  private final IntObjectHashMap<Known> byPlspId = new IntObjectHashMap<>();
  private volatile int size;
  private volatile @Nullable BindingTlv bindingTlv;

  /** Those whose last instance has ended, for a router that breaks before it makes. */
  private final Map<Integer, Known> ended = new LinkedHashMap<>();

  /** One LSP, as last reported. */
  static final class Known {
    Report last;

    /** As they came, since those in an update must match. */
    List<Association> associations = List.of();

    boolean legacyBinding;

    /** A PCUpd for it is unanswered. */
    boolean updating;

    private int[] instances = {};

    Known(Report last) {
      this.last = last;
    }
  }

  @Nullable Known get(int plspId) {
    return byPlspId.get(plspId);
  }

  /**
   * What a report adds to. Only an LSP's first report must have its name (RFC 8231 section 7.3.2).
   */
  @Nullable Known before(int plspId, @Nullable String name) {
    Known known = byPlspId.get(plspId);
    Known gone = known != null || ended.isEmpty() ? null : ended.remove(plspId);
    return gone != null && (name == null || (gone.updating && name.equals(gone.last.name())))
        ? gone
        : known;
  }

  /** The TLV in which the router last reported a binding SID. Any thread may ask. */
  @Nullable BindingTlv bindingTlv() {
    return bindingTlv;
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

  void take(Report report, List<Association> associations, @Nullable BindingTlv binding) {
    Known known = byPlspId.get(report.plspId());
    int instance = report.instance();
    if (!report.removed()) {
      if (known == null) {
        known = new Known(report);
        byPlspId.put(report.plspId(), known);
      }
      known.last = report;
      known.associations = associations;
      known.legacyBinding = binding == BindingTlv.LEGACY;
      known.updating &= report.srpId() == 0;
      bindingTlv = binding != null ? binding : bindingTlv;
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
        if (instance != 0) {
          ended.put(report.plspId(), known);
        }
        if (ended.size() > MAX_ENDED) {
          ended.remove(ended.keySet().iterator().next());
        }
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
