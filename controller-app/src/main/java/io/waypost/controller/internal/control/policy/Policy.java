package io.waypost.controller.internal.control.policy;

import io.waypost.controller.internal.control.intent.IntentKind;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * An SR Policy (RFC 9256), as it is stored. Each of its segment lists is a tunnel that it owns.
 *
 * @param written the body of the PUT
 * @param candidates the highest preference first
 */
public record Policy(JsonNode written, List<Candidate> candidates) {
  public static final IntentKind<Policy> KIND = new IntentKind<>("policy", Policy.class);

  /** Between a policy's name and the rest of the names of its tunnels. */
  public static final String SEPARATOR = "@";

  /** A candidate path, with the names of its segment lists' tunnels. */
  public record Candidate(long preference, List<String> tunnels) {}

  public List<String> tunnels() {
    return candidates.stream().flatMap(candidate -> candidate.tunnels.stream()).toList();
  }
}
