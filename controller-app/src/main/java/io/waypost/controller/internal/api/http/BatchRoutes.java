package io.waypost.controller.internal.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.limits.Allowance;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.platform.access.Caller;
import io.waypost.controller.internal.platform.access.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.util.UriUtils;
import tools.jackson.databind.JsonNode;

@RestController
final class BatchRoutes {
  private static final int MAX_WRITES = 10_000;

  enum BatchMethod {
    PUT,
    DELETE
  }

  /**
   * What one write did, or in a dry run would do.
   *
   * @param status what it would have answered alone
   * @param before what a GET showed, if anything
   */
  record BatchResult(
      String path,
      int status,
      boolean changed,
      @Nullable String etag,
      @Nullable Object before,
      @Nullable Object after) {}

  /** In the order of the writes. */
  record BatchResults(List<BatchResult> results) {}

  /** A write as it was asked for; a DELETE has no body. */
  private record Step(
      int index,
      String path,
      WritableResource<?, ?, ?> resource,
      String name,
      @Nullable JsonNode body,
      Precondition precondition) {
    Made apply(IntentBatch batch) {
      WritableResource<?, ?, ?>.Write write;
      try {
        write =
            body == null
                ? resource.deleteFrom(batch, name, precondition)
                : resource.putJsonInto(batch, name, body, precondition);
      } catch (Refusal refusal) {
        throw refusal.at("writes[" + index + "]");
      }
      return new Made(this, write, write.viewBefore());
    }
  }

  /** A write in its batch, and what a GET showed until then. */
  private record Made(Step step, WritableResource<?, ?, ?>.Write write, @Nullable Object before) {
    BatchResult result(boolean dryRun, Map<WritableResource<?, ?, ?>, Set<String>> names) {
      boolean deleted = step.body == null;
      boolean gone = deleted && !dryRun && write.isSettled();
      return new BatchResult(
          step.path,
          (gone ? HttpStatus.NO_CONTENT : write.status).value(),
          !Objects.equals(write.before, write.after),
          deleted || dryRun ? null : Versions.tag(requireNonNull(write.after)),
          before,
          deleted ? null : write.viewAfter(dryRun, requireNonNull(names.get(step.resource))));
    }
  }

  private final Map<String, WritableResource<?, ?, ?>> resources = new TreeMap<>();
  private final Map<String, Role> roles = new HashMap<>();

  BatchRoutes(List<WritableResource<?, ?, ?>> all) {
    for (WritableResource<?, ?, ?> resource : all) {
      String path =
          requireNonNull(resource.getClass().getAnnotation(RequestMapping.class)).value()[0];
      resources.put(path, resource);
      roles.put(path, roleToWrite(resource));
    }
  }

  @PostMapping("/batch")
  @Requires(Role.OPERATOR)
  @Operation(summary = "Make many writes in order, and store all of them or none")
  ResponseEntity<BatchResults> write(@RequestBody JsonNode body, WriteOptions options) {
    Value writes = Value.of(body).object("writes").get("writes");
    if (!writes.json().isArray()) {
      throw writes.malformed("expected a list");
    } else if (writes.json().size() > MAX_WRITES) {
      throw Refusal.tooLarge("writes: a batch has at most " + MAX_WRITES);
    }
    Allowance.current().holdRows(writes.json().size());
    List<Step> steps = new ArrayList<>();
    Map<WritableResource<?, ?, ?>, Set<String>> names = new HashMap<>();
    for (Value write : writes.items()) {
      Step step = step(steps.size(), write, options.caller());
      steps.add(step);
      names.computeIfAbsent(step.resource, key -> new HashSet<>()).add(step.name);
    }
    List<Made> made = options.write(batch -> steps.stream().map(it -> it.apply(batch)).toList());
    boolean settled = options.await(made, it -> it.write.isSettled());
    return ResponseEntity.status(settled ? HttpStatus.OK : HttpStatus.ACCEPTED)
        .body(
            new BatchResults(made.stream().map(it -> it.result(options.dryRun(), names)).toList()));
  }

  private Step step(int index, Value write, Caller caller) {
    write.object("method", "path", "body", "ifMatch", "ifNoneMatch");
    boolean puts = write.get("method").choice(BatchMethod.class) == BatchMethod.PUT;
    if (puts != write.get("body").isPresent()) {
      throw write.get("body").malformed(puts ? "is required" : "does not belong to a DELETE");
    }
    Value path = write.get("path");
    String[] parts = path.text().replaceFirst("^/api/v1(?=/)", "").split("(?<=.)/", 2);
    WritableResource<?, ?, ?> resource = resources.get(parts[0]);
    if (resource == null) {
      throw path.impossible(
          "expected to begin with one of " + String.join(", ", resources.keySet()));
    }
    String name;
    if (resource instanceof SingletonResource<?, ?> only && puts && parts.length == 1) {
      name = only.name;
    } else if (resource instanceof IntentResource && parts.length == 2 && !parts[1].contains("?")) {
      name = path.checked(() -> UriUtils.decode(parts[1], UTF_8));
    } else {
      throw path.impossible("takes no " + (puts ? "PUT" : "DELETE"));
    }
    Role needed = requireNonNull(roles.get(parts[0]));
    if (!caller.role().includes(needed)) {
      throw Refusal.forbidden(parts[0] + " needs the role " + Value.spell(needed))
          .at("writes[" + index + "]");
    }
    Precondition precondition =
        Versions.precondition(
            write.get("ifMatch").orNull(Value::text), write.get("ifNoneMatch").orNull(Value::text));
    JsonNode body = puts ? write.get("body").json() : null;
    return new Step(index, path.text(), resource, name, body, precondition);
  }

  /** The strictest that its own PUT and DELETE ask for. */
  private static Role roleToWrite(WritableResource<?, ?, ?> resource) {
    return Stream.of(resource.getClass().getMethods())
        .filter(method -> method.getName().matches("put|delete"))
        .flatMap(method -> RouteGuard.requirement(new HandlerMethod(resource, method)).stream())
        .map(Requires::value)
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }
}
