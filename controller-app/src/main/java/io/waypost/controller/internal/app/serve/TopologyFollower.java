package io.waypost.controller.internal.app.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.waypost.controller.internal.control.topology.FileVersions;
import io.waypost.controller.internal.control.topology.Problem;
import io.waypost.controller.internal.control.topology.TeDatabase;
import io.waypost.controller.internal.control.topology.TopologySettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.formats.imports.ImportOptions;
import io.waypost.controller.internal.southbound.bgpls.BgpSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the TE database equal to the last usable version of the topology file. */
final class TopologyFollower {
  static final Duration POLL_EVERY = Duration.ofMillis(100);

  private static final Logger LOG = LoggerFactory.getLogger(TopologyFollower.class);

  /** How a text ends. YAML and tables that are cut off still parse, but end in another way. */
  private enum Ending {
    END_MARKER,
    LINE_BREAK,
    /** With a bracket, a prompt or the last record of a workbook. */
    CLOSED,
    MID_LINE;

    private static final int TAIL_BYTES = 256;

    static Ending of(Path path) {
      if (!Files.isRegularFile(path)) {
        return CLOSED;
      }
      return TextFile.open(
          path,
          (name, in) -> {
            in.skipNBytes(Math.max(0, Files.size(path) - TAIL_BYTES));
            String tail = new String(in.readNBytes(TAIL_BYTES), ISO_8859_1);
            // Without its zero bytes, UTF-16 ends as other text does.
            return of(tail.replace("\0", "").replace('\r', '\n'));
          });
    }

    private static Ending of(String text) {
      if (text.contains("PK\5\6")) {
        return CLOSED;
      }
      if (text.stripTrailing().endsWith("\n...")) {
        return END_MARKER;
      }
      String lastLine = text.substring(text.lastIndexOf('\n') + 1).strip();
      if (lastLine.isEmpty()) {
        return LINE_BREAK;
      }
      return "}]>#".indexOf(lastLine.charAt(lastLine.length() - 1)) < 0 ? MID_LINE : CLOSED;
    }
  }

  private final Path path;
  private final ImportOptions options;
  private final @Nullable Duration maxAge;
  private final TeDatabase database;
  private final FileWatch watch;
  private final FileVersions versions;
  private final Map<String, Integer> adminGroupNames = new ConcurrentHashMap<>();
  private Set<String> notices = Set.of();
  private Ending ending;
  private Instant written;
  private boolean hasLinks;
  private @Nullable String fault;
  private volatile @Nullable String problem;

  /** Loads the file, and throws if it cannot be used. */
  TopologyFollower(Path path, Settings settings, TeDatabase database) {
    this.path = path;
    this.database = database;
    options = TopologySettings.importOptions(settings);
    maxAge = settings.find(TopologySettings.MAX_AGE).orElse(null);
    watch = new FileWatch(path, settings.get(TopologySettings.SETTLE_TIME).dividedBy(POLL_EVERY));
    TopologyFile file = TopologyFile.read(path, options);
    ending = Ending.of(path);
    written = watch.modified();
    versions = new FileVersions(file.topology(), settings.get(BgpSettings.RETENTION));
    database.load(file.topology());
    note(file);
  }

  /** A pipe can be read only once. */
  boolean canFollow() {
    return Files.isRegularFile(path);
  }

  /** Changes as the file does. */
  Map<String, Integer> adminGroupNames() {
    return adminGroupNames;
  }

  /** For any thread. */
  boolean hasProblem() {
    return problem != null;
  }

  /** Call it every {@link #POLL_EVERY}, from one thread. */
  void poll(Instant now) {
    FileWatch.State state = watch.poll();
    if (state == FileWatch.State.SETTLED) {
      read(now);
    } else if (state == FileWatch.State.RESTLESS) {
      fault = path + ": it never stops changing; write another file and rename it";
    }
    boolean stale = isTooOld(now);
    database.apply(versions.expire(now), stale);
    report(stale);
  }

  private boolean isTooOld(Instant now) {
    return maxAge != null && written.isBefore(now.minus(maxAge));
  }

  private void read(Instant now) {
    Ending next;
    TopologyFile file;
    try {
      file = TopologyFile.read(path, options);
      next = Ending.of(path);
      requireWhole(next, file);
    } catch (RuntimeException e) {
      if (watch.take()) {
        fault = e instanceof Refusal ? e.getMessage() : path + ": " + e;
      }
      return;
    }
    if (watch.take()) {
      fault = null;
      ending = next;
      written = watch.modified();
      note(file);
      database.apply(versions.next(file.topology(), now), isTooOld(now));
    }
  }

  private void requireWhole(Ending next, TopologyFile file) {
    String reason = null;
    if (hasLinks && file.topology().linkCount() == 0) {
      reason = "it has no links";
    } else if (ending == Ending.END_MARKER && next != ending) {
      reason = "it lacks the line '...' with which the last version ended";
    } else if (ending == Ending.LINE_BREAK && next == Ending.MID_LINE) {
      reason = "its last line has no line break, unlike that of the last version";
    }
    if (reason != null) {
      throw BadInputException.malformed(path.toString(), 0, "it looks cut off: " + reason);
    }
  }

  private void note(TopologyFile file) {
    hasLinks = file.topology().linkCount() > 0;
    adminGroupNames.putAll(file.adminGroupNames());
    adminGroupNames.keySet().retainAll(file.adminGroupNames().keySet());
    Set<String> next = new LinkedHashSet<>(file.noticesForRealRouters());
    next.stream().filter(it -> !notices.contains(it)).forEach(it -> LOG.warn("{}", it));
    notices = next;
  }

  private void report(boolean stale) {
    String next = null;
    if (fault != null) {
      next = fault + ". The last usable version stays in use";
    } else if (stale) {
      next = path + " was last written at " + written + ", so the topology is stale";
    }
    if (Objects.equals(next, problem)) {
      return;
    }
    problem = next;
    if (next == null) {
      LOG.info("{} is usable again", path);
      database.reportOnSource(List.of());
    } else {
      LOG.warn("{}", next);
      database.reportOnSource(
          List.of(new Problem(Problem.Kind.UNUSABLE_FILE, next, List.of(), List.of())));
    }
  }
}
