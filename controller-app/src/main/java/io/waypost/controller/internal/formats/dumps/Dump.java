package io.waypost.controller.internal.formats.dumps;

import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.engine.topology.IgpArea;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What a reader has found, in no vendor's terms. */
final class Dump {
  private static final int MAX_NAMED = 3;

  final List<Origin> origins = new ArrayList<>();
  final Map<String, Integer> adminGroupNames = new TreeMap<>();
  private final Map<String, Set<String>> noted = new LinkedHashMap<>();

  Origin add(String key, IgpArea area) {
    var origin = new Origin(key, area);
    origins.add(origin);
    return origin;
  }

  /** Counts one more subject of a notice. */
  void note(String notice, String subject) {
    noted.computeIfAbsent(notice, unused -> new TreeSet<>()).add(subject);
  }

  List<String> notices() {
    List<String> notices = new ArrayList<>();
    noted.forEach(
        (notice, subjects) ->
            notices.add(
                Quoting.printable(
                    "%s (%d: %s%s)"
                        .formatted(
                            notice,
                            subjects.size(),
                            String.join(", ", subjects.stream().limit(MAX_NAMED).toList()),
                            subjects.size() > MAX_NAMED ? ", ..." : ""))));
    return notices;
  }
}
