package io.waypost.controller.internal.control.ledger;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.engine.path.TieBreak;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How much of each link may be reserved, and by whom.
 *
 * @param subscriptionPercent of a link's maximum reservable bandwidth
 * @param tieBreak for LSPs whose request and profile name none
 * @param links exceptions, by link id
 */
public record BandwidthPolicy(
    double subscriptionPercent,
    TieBreak tieBreak,
    @Nullable DsTe dsTe,
    Map<String, LinkPolicy> links) {
  public static final BandwidthPolicy DEFAULT =
      new BandwidthPolicy(100, TieBreak.NONE, null, Map.of());
  public static final IntentKind<BandwidthPolicy> KIND =
      new IntentKind<>("bandwidth-policy", BandwidthPolicy.class);

  /** There is one, stored under this name. */
  public static final String NAME = "default";

  public static final int CLASS_TYPES = 8;
  private static final int MAX_SUBSCRIPTION_PERCENT = 1000;

  public BandwidthPolicy {
    checkSubscription(subscriptionPercent);
    links = Map.copyOf(links);
    links.forEach(
        (id, link) -> {
          if (link.constraintsBps() != null) {
            if (dsTe == null) {
              throw new IllegalArgumentException("links." + id + ".constraintsBps needs dsTe");
            }
            dsTe.model()
                .check("links." + id + ".constraintsBps", link.constraintsBps(), Double.MAX_VALUE);
          }
        });
  }

  /** Why an LSP of this class and these priorities cannot exist (RFC 4124 section 4.3.3). */
  public Optional<String> objectionTo(int classType, int setup, int hold) {
    if (dsTe == null) {
      return classType == 0
          ? Optional.empty()
          : Optional.of(
              "classType "
                  + classType
                  + " needs DS-TE, which the bandwidth policy does not turn on");
    }
    return IntStream.of(setup, hold)
        .filter(priority -> !dsTe.classes().contains(new TeClass(classType, priority)))
        .mapToObj(
            priority ->
                "classType " + classType + " with priority " + priority + " is not a TE class")
        .findFirst();
  }

  private static void checkSubscription(double percent) {
    if (!(percent >= 0 && percent <= MAX_SUBSCRIPTION_PERCENT)) {
      throw new IllegalArgumentException(
          "subscriptionPercent is 0 to " + MAX_SUBSCRIPTION_PERCENT + ", not " + percent);
    }
  }

  /** Which class types a bandwidth constraint covers. */
  public enum Model {
    /** Maximum allocation (RFC 4125): constraint b covers class type b. */
    MAM,
    /** Russian dolls (RFC 4127): constraint b covers class types b to 7. */
    RDM;

    boolean covers(int constraint, int classType) {
      return this == MAM ? classType == constraint : classType >= constraint;
    }

    private void check(String field, List<? extends Number> constraints, double most) {
      if (constraints.isEmpty() || constraints.size() > CLASS_TYPES) {
        throw new IllegalArgumentException(field + " has 1 to 8 values, not " + constraints.size());
      }
      for (int i = 0; i < constraints.size(); i++) {
        double value = constraints.get(i).doubleValue();
        if (!(value >= 0 && value <= most)) {
          throw new IllegalArgumentException(
              field + "[" + i + "] is out of range: " + constraints.get(i));
        }
        if (this == RDM && i > 0 && value > constraints.get(i - 1).doubleValue()) {
          throw new IllegalArgumentException(
              field + "[" + i + "] is above the one before it, which RDM forbids");
        }
      }
    }
  }

  /** A pair that LSPs may use. */
  public record TeClass(int classType, int priority) {
    public TeClass {
      if (classType < 0
          || classType >= CLASS_TYPES
          || priority < 0
          || priority > Priorities.WORST) {
        throw new IllegalArgumentException("a TE class has a classType and a priority of 0 to 7");
      }
    }
  }

  /**
   * Diffserv-aware TE (RFC 4124).
   *
   * @param classes in the order of the routers' unreserved bandwidth values
   * @param constraintsPercent BC0 onwards, of what a link may reserve; those left out are 0
   */
  public record DsTe(Model model, List<TeClass> classes, List<Double> constraintsPercent) {
    public DsTe {
      if (classes.isEmpty()
          || classes.size() > CLASS_TYPES
          || Set.copyOf(classes).size() < classes.size()) {
        throw new IllegalArgumentException("dsTe.classes has 1 to 8 different TE classes");
      }
      model.check("dsTe.constraintsPercent", constraintsPercent, 100);
      classes = List.copyOf(classes);
      constraintsPercent = List.copyOf(constraintsPercent);
    }
  }

  /** One link's own values; null leaves the general one. */
  public record LinkPolicy(
      @Nullable Double subscriptionPercent, @Nullable List<Long> constraintsBps) {
    public LinkPolicy {
      if (subscriptionPercent != null) {
        checkSubscription(subscriptionPercent);
      }
    }
  }
}
