package io.waypost.controller.internal.formats.dumps;

import io.waypost.engine.topology.Addresses;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What to do with a line, by how it starts. Routers print much else, which is ignored. */
final class LineRules {
  /** Real lines are far shorter. The limit keeps the patterns from backtracking for long. */
  private static final int MAX_LINE = 2000;

  private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

  private record Rule(Matcher matcher, Consumer<Fields> action) {}

  /** The groups of a line's pattern. */
  record Fields(MatchResult match) {
    String text(int group) {
      return Objects.requireNonNullElse(match.group(group), "");
    }

    int integer(int group) {
      return Integer.parseInt(text(group));
    }

    long whole(int group) {
      return Long.parseLong(text(group));
    }

    InetAddress address(int group) {
      return Addresses.of(text(group));
    }
  }

  private final List<Rule> rules = new ArrayList<>();

  /** A space in the pattern stands for any run of blanks. */
  LineRules on(String pattern, Consumer<Fields> action) {
    rules.add(
        new Rule(
            COMPILED
                .computeIfAbsent(pattern, it -> Pattern.compile(it.replace(" ", "\\s++")))
                .matcher(""),
            action));
    return this;
  }

  /** Runs the first rule that fits, and says whether there was one. */
  boolean apply(String line) {
    if (line.length() > MAX_LINE) {
      throw new IllegalArgumentException("a line is longer than " + MAX_LINE + " characters");
    }
    for (Rule rule : rules) {
      if (rule.matcher.reset(line).lookingAt()) {
        rule.action.accept(new Fields(rule.matcher));
        return true;
      }
    }
    return false;
  }
}
