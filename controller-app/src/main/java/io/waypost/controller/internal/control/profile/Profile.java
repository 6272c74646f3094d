package io.waypost.controller.internal.control.profile;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.TieBreak;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A numbered policy that tunnels and routers select. What it leaves out is up to the request.
 *
 * @param diversity between LSPs that name this profile and the same group
 * @param strict no path rather than a shared one
 * @param symmetry between such LSPs that go opposite ways
 * @param tearDown take an SR path down, too, when it breaks a constraint and there is no other
 */
public record Profile(
    @Nullable String description,
    @Nullable Objective objective,
    Bounds bounds,
    Exclusions exclude,
    @Nullable Boolean ecmp,
    @Nullable Encoding encoding,
    @Nullable TieBreak tieBreak,
    @Nullable Integer algorithm,
    @Nullable Diversity diversity,
    boolean strict,
    @Nullable Symmetry symmetry,
    boolean tearDown) {
  public static final IntentKind<Profile> KIND = new IntentKind<>("profile", Profile.class);

  /** Whether the reverse LSP is co-routed. */
  public enum Symmetry {
    PREFERRED,
    REQUIRED
  }

  /** The profile's objective beats the request's; the request's hop bound beats the profile's. */
  public PathRequest applyTo(PathRequest request) {
    Bounds own = request.bounds();
    long delayUs = Math.min(own.delayUs(), bounds.delayUs());
    Exclusions barred = request.exclude();
    return request.toBuilder()
        .objective(requireNonNullElse(objective, request.objective()))
        .bounds(
            own.toBuilder()
                .igp(Math.min(own.igp(), bounds.igp()))
                .te(Math.min(own.te(), bounds.te()))
                .delayUs(delayUs)
                .minDelayUs(Math.min(delayUs, Math.max(own.minDelayUs(), bounds.minDelayUs())))
                .hops(own.hops() == Bounds.UNBOUNDED ? bounds.hops() : own.hops())
                .sids(Math.min(own.sids(), bounds.sids()))
                .jitterUs(Math.min(own.jitterUs(), bounds.jitterUs()))
                .lossPercent(Math.min(own.lossPercent(), bounds.lossPercent()))
                .build())
        .exclude(
            new Exclusions(
                both(barred.nodes(), exclude.nodes()),
                both(barred.links(), exclude.links()),
                both(barred.srlgs(), exclude.srlgs())))
        .ecmp(request.ecmp() == null ? ecmp : request.ecmp())
        .encoding(requireNonNullElse(encoding, request.encoding()))
        .tieBreak(
            tieBreak == null || request.tieBreak() != TieBreak.NONE ? request.tieBreak() : tieBreak)
        .algorithm(
            algorithm == null || request.algorithm() != 0 || request.type() == PathType.RSVP_TE
                ? request.algorithm()
                : algorithm)
        .build();
  }

  private static <T> List<T> both(List<T> one, List<T> other) {
    return Stream.concat(one.stream(), other.stream()).distinct().toList();
  }
}
