package io.waypost.engine.group;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Paths that keep apart. Impossible values throw {@link IllegalArgumentException}, naming the
 * field.
 *
 * @param strict if false, the members share as little as possible when they cannot keep apart
 * @param maxDelayDifferenceUs between any two members, or {@link Bounds#UNBOUNDED}
 * @param srlgPenalties the weight of sharing each SRLG; 1 for those not listed
 * @param sharedBandwidth as in {@link DiversityRule}
 * @param rules if not null, they take the place of {@code diversity}, {@code strict} and {@code
 *     sharedBandwidth}, and the group may have up to {@link #MAX_FREE_MEMBERS} members besides the
 *     fixed ones
 * @param timeLimitMs for the whole group; the members' own are ignored
 */
public record GroupRequest(
    List<GroupMember> members,
    Diversity diversity,
    boolean strict,
    Minimize minimize,
    long maxDelayDifferenceUs,
    Map<Long, Long> srlgPenalties,
    boolean sharedBandwidth,
    @Nullable List<DiversityRule> rules,
    long timeLimitMs) {
  public static final int MAX_MEMBERS = 4;
  public static final int MAX_FREE_MEMBERS = 8;
  public static final long MAX_PENALTY = 0xffffffffL;

  /** What makes one set of paths better than another. */
  public enum Minimize {
    /** The sum of the members' objectives. */
    TOTAL,
    /** The first member's objective; the others need only exist. */
    FIRST
  }

  public GroupRequest {
    int size = members.size();
    long free = members.stream().filter(member -> member.fixed() == null).count();
    if (rules == null && (size < 2 || free > MAX_MEMBERS)) {
      throw new IllegalArgumentException("paths has 2 to " + MAX_MEMBERS + " members, not " + size);
    }
    if (size == 0 || free > MAX_FREE_MEMBERS) {
      throw new IllegalArgumentException(
          "a group has at least one member, and at most "
              + MAX_FREE_MEMBERS
              + " that can move, not "
              + free);
    }
    rules = rules == null ? null : List.copyOf(rules);
    if (rules != null
        && rules.stream()
            .flatMap(rule -> rule.members().stream())
            .anyMatch(member -> member < 0 || member >= size)) {
      throw new IllegalArgumentException("a rule names a member outside 0 to " + (size - 1));
    }
    if (maxDelayDifferenceUs < 0) {
      throw new IllegalArgumentException(
          "maxDelayDifferenceUs cannot be negative: " + maxDelayDifferenceUs);
    }
    if (timeLimitMs < 1 || timeLimitMs > PathRequest.MAX_TIME_LIMIT_MS) {
      throw new IllegalArgumentException(
          "timeLimitMs is 1 to " + PathRequest.MAX_TIME_LIMIT_MS + ", not " + timeLimitMs);
    }
    if (srlgPenalties.values().stream().anyMatch(weight -> weight < 0 || weight > MAX_PENALTY)) {
      throw new IllegalArgumentException("an SRLG penalty is 0 to " + MAX_PENALTY);
    }
    members = List.copyOf(members);
    srlgPenalties = Map.copyOf(srlgPenalties);
  }

  public static Builder builder(List<GroupMember> members) {
    return new Builder(members);
  }

  public Builder toBuilder() {
    return new Builder(members)
        .diversity(diversity)
        .strict(strict)
        .minimize(minimize)
        .maxDelayDifferenceUs(maxDelayDifferenceUs)
        .srlgPenalties(srlgPenalties)
        .sharedBandwidth(sharedBandwidth)
        .rules(rules)
        .timeLimitMs(timeLimitMs);
  }

  /** Starts a group whose members are all free to move. */
  public static Builder builder(PathRequest... paths) {
    return builder(Arrays.stream(paths).map(GroupMember::of).toList());
  }

  /** The rules that apply: those given, or else one over all members. */
  public List<DiversityRule> rulesInForce() {
    return rules != null
        ? rules
        : List.of(
            new DiversityRule(
                IntStream.range(0, members.size()).boxed().toList(),
                diversity,
                strict,
                sharedBandwidth));
  }

  /** Prefer it to the constructor, which grows when a field is added. */
  public static final class Builder {
    private List<GroupMember> members;
    private Diversity diversity = Diversity.LINK;
    private boolean strict = true;
    private Minimize minimize = Minimize.TOTAL;
    private long maxDelayDifferenceUs = Bounds.UNBOUNDED;
    private Map<Long, Long> srlgPenalties = Map.of();
    private boolean sharedBandwidth;
    private @Nullable List<DiversityRule> rules;
    private long timeLimitMs = PathRequest.DEFAULT_TIME_LIMIT_MS;

    private Builder(List<GroupMember> members) {
      this.members = members;
    }

    public Builder members(List<GroupMember> members) {
      this.members = members;
      return this;
    }

    public Builder diversity(Diversity diversity) {
      this.diversity = diversity;
      return this;
    }

    public Builder strict(boolean strict) {
      this.strict = strict;
      return this;
    }

    public Builder minimize(Minimize minimize) {
      this.minimize = minimize;
      return this;
    }

    public Builder maxDelayDifferenceUs(long maxDelayDifferenceUs) {
      this.maxDelayDifferenceUs = maxDelayDifferenceUs;
      return this;
    }

    public Builder srlgPenalties(Map<Long, Long> srlgPenalties) {
      this.srlgPenalties = srlgPenalties;
      return this;
    }

    public Builder sharedBandwidth(boolean sharedBandwidth) {
      this.sharedBandwidth = sharedBandwidth;
      return this;
    }

    public Builder rules(@Nullable List<DiversityRule> rules) {
      this.rules = rules;
      return this;
    }

    public Builder timeLimitMs(long timeLimitMs) {
      this.timeLimitMs = timeLimitMs;
      return this;
    }

    public GroupRequest build() {
      return new GroupRequest(
          members,
          diversity,
          strict,
          minimize,
          maxDelayDifferenceUs,
          srlgPenalties,
          sharedBandwidth,
          rules,
          timeLimitMs);
    }
  }
}
