package io.waypost.controller.internal.api.platform;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Authentication;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.limits.Allowance;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.platform.access.Callers;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.controller.internal.platform.history.EventFilter;
import io.waypost.controller.internal.platform.history.History;
import io.waypost.db.internal.DatabaseException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.util.RawValue;

@RestController
@RequestMapping("/events")
@Requires(Role.VIEWER)
final class EventRoutes {
  /** An event with two documents has 64 KB, so a page is read in steps and ends by its size. */
  private static final int EVENTS_PER_READ = 50;

  private static final int MIN_ROWS_HELD = 2000;
  private static final int CHARS_PER_ROW = 2000;

  private static final String LAST_EVENT_ID = "Last-Event-ID";

  private final History history;
  private final Callers callers;

  private volatile boolean stopping;

  EventRoutes(History history, Callers callers) {
    this.history = history;
    this.callers = callers;
  }

  @GetMapping
  @Operation(summary = "The history, newest first")
  Page<JsonNode> list(PageQuery query) {
    long before = query.after() == null ? Long.MAX_VALUE : id("cursor", query.after());
    var filter = new EventFilter(query.filters());
    int rows = Math.max(query.limit(), MIN_ROWS_HELD);
    Allowance.current().holdRows(rows);
    long charsLeft = (long) rows * CHARS_PER_ROW;
    List<JsonNode> items = new ArrayList<>();
    History.Slice slice = new History.Slice(List.of(), before, true);
    do {
      try {
        slice =
            history.before(
                slice.reached(), filter, Math.min(EVENTS_PER_READ, query.limit() - items.size()));
      } catch (DatabaseException e) {
        if (items.isEmpty()) {
          throw e;
        }
        break;
      }
      for (var entry : slice.entries()) {
        items.add(JsonNodeFactory.instance.rawValueNode(new RawValue(entry.body())));
        charsLeft -= entry.body().length();
      }
    } while (slice.more()
        && slice.entries().size() == EVENTS_PER_READ
        && items.size() < query.limit()
        && charsLeft > 0);
    return new Page<>(
        items, slice.more() ? PageQuery.cursor(Long.toString(slice.reached())) : null);
  }

  @GetMapping("/stream")
  @Operation(summary = "Follow the history as server-sent events, from now or after an ID")
  void stream(HttpServletRequest request, HttpServletResponse response)
      throws InterruptedException {
    var filter =
        new EventFilter(PageQuery.parse(request.getParameterMap()).without("after").filters());
    long after = start(request);
    String token = String.valueOf(Authentication.token(request));
    Allowance.current().holdStream();
    try {
      response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
      response.setHeader("X-Accel-Buffering", "no");
      // A HEAD gets no stream: without writes, a closed connection would never be detected.
      if (request.getMethod().equals("GET")) {
        new EventStream(history, filter, response.getOutputStream())
            .run(after, () -> !stopping && callers.holderOf(token).isPresent());
      }
    } catch (IOException | DatabaseException e) {
      // The client has gone or has stopped reading, or is to resume once the database is back.
    }
  }

  /** The web server waits for open requests before it stops. */
  @EventListener(ContextClosedEvent.class)
  void endStreams() {
    stopping = true;
  }

  /** Last-Event-ID overrides {@code after}, because a reconnecting client repeats its first URL. */
  private long start(HttpServletRequest request) {
    String resumed = request.getHeader(LAST_EVENT_ID);
    if (resumed != null && !resumed.isEmpty()) {
      return id(LAST_EVENT_ID, resumed);
    }
    String after = request.getParameter("after");
    return after == null ? history.newest() : id("after", after);
  }

  private static long id(String field, String text) {
    if (!text.matches("\\d{1,18}")) {
      throw Refusal.malformed(
          field + ": expected the ID of an event, not " + Spelling.shortened(text));
    }
    return Long.parseLong(text);
  }
}
