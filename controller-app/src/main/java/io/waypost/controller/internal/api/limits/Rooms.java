package io.waypost.controller.internal.api.limits;

import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.access.AccessSettings;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** What all requests in progress may hold together. docs/access.md states these limits. */
@Component
public final class Rooms {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final int MAX_VALUES_PER_MIB = 125_000;

  /** A parsed value takes about 100 bytes, and a route may need as much again to act on it. */
  private static final int HEAP_BYTES_PER_VALUE = 750;

  final int maxBodyBytes;
  final long maxBodyValues;

  /** Each takes a thread, also while it waits; see server.tomcat.threads.max. */
  final Room requests =
      Room.withShortQueue(256, PATIENCE, "too many requests are in progress; try again");

  /** The metrics and the OpenAPI document, which are built in memory and need no token. */
  final Room documents = Room.refusing(16, "too many requests for this are in progress; try again");

  final Room streams = Room.refusing(100, "100 event streams are open already");
  final Room waits =
      Room.refusing(50, "50 writes are waiting already; nothing was stored. A batch counts as one");
  final Room rows = queueing(40_000);
  final Room largeAnswers = queueing(4);
  final Room bodyBytes;
  final Room bodyValues;

  Rooms(Settings settings) {
    int mebibytes = settings.get(AccessSettings.MAX_BODY_MIB);
    maxBodyBytes = mebibytes << 20;
    maxBodyValues =
        Math.min(
            (long) Math.max(mebibytes, 16) * MAX_VALUES_PER_MIB,
            Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_VALUE);
    bodyBytes = queueing(3L * maxBodyBytes);
    bodyValues = queueing(maxBodyValues);
  }

  /** The rooms that somebody has found full since the last call. */
  List<Room> pollShortages() {
    return Stream.of(requests, documents, streams, waits, rows, largeAnswers, bodyBytes, bodyValues)
        .filter(Room::pollShortage)
        .toList();
  }

  private static Room queueing(long size) {
    return Room.queueing(size, PATIENCE, "other large requests are in progress; try again");
  }
}
