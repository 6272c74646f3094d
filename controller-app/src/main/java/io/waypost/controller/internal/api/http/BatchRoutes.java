package io.waypost.controller.internal.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentChange;
import io.waypost.controller.internal.control.intent.IntentStore;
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
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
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
  private record WriteRequest(
      int index, String path, String name, @Nullable JsonNode body, Precondition precondition) {}

  private final IntentStore store;
  private final Map<String, WritableResource<?, ?, ?>> resources = new TreeMap<>();
  private final Map<String, Role> roles = new HashMap<>();

  BatchRoutes(IntentStore store, List<WritableResource<?, ?, ?>> all) {
    this.store = store;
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
  ResponseEntity<BatchResults> write(
      @RequestBody JsonNode body, WriteOptions options, Caller caller) {
    Value writes = Value.of(body).object("writes").get("writes");
    if (!writes.json().isArray()) {
      throw writes.malformed("expected a list");
    } else if (writes.json().size() > MAX_WRITES) {
      throw Refusal.tooLarge("writes: a batch has at most " + MAX_WRITES);
    }
    Map<String, ResourceWrites<?, ?, ?>> byResource = new HashMap<>();
    List<ResourceWrites<?, ?, ?>.Step> steps = new ArrayList<>();
    for (Value write : writes.items()) {
      steps.add(step(steps.size(), write, byResource, caller));
    }
    List<IntentChange<?>> changes =
        options.write(
            store,
            caller,
            batch -> {
              steps.forEach(step -> step.apply(batch));
              return batch.changes();
            });
    if (options.dryRun()) {
      byResource.values().forEach(group -> group.preview(changes));
    }
    boolean settled = options.await(steps, step -> step.isSettled());
    return ResponseEntity.status(settled ? HttpStatus.OK : HttpStatus.ACCEPTED)
        .body(new BatchResults(steps.stream().map(step -> step.result(options)).toList()));
  }

  private ResourceWrites<?, ?, ?>.Step step(
      int index, Value write, Map<String, ResourceWrites<?, ?, ?>> byResource, Caller caller) {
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
    return byResource
        .computeIfAbsent(parts[0], key -> new ResourceWrites<>(resource))
        .add(
            new WriteRequest(
                index, path.text(), name, puts ? write.get("body").json() : null, precondition));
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

  /** One resource's part in a batch. */
  private static final class ResourceWrites<B, T, V> {
    private final WritableResource<B, T, V> resource;
    private final Set<String> names = new HashSet<>();
    private Function<Intent<T>, V> viewer;

    ResourceWrites(WritableResource<B, T, V> resource) {
      this.resource = resource;
      this.viewer = resource::view;
    }

    Step add(WriteRequest request) {
      names.add(request.name);
      return new Step(request);
    }

    void preview(List<IntentChange<?>> changes) {
      viewer = resource.preview(changes, names);
    }

    final class Step {
      private final WriteRequest request;
      private WritableResource<B, T, V>.@Nullable Write write;
      private @Nullable V before;

      Step(WriteRequest request) {
        this.request = request;
      }

      void apply(IntentBatch batch) {
        try {
          write =
              request.body == null
                  ? resource.deleteFrom(batch, request.name, request.precondition)
                  : resource.putInto(
                      batch, request.name, resource.read(request.body), request.precondition);
        } catch (Refusal refusal) {
          throw refusal.at("writes[" + request.index + "]");
        }
        before = write.viewBefore();
      }

      boolean isSettled() {
        return requireNonNull(write).isSettled();
      }

      BatchResult result(WriteOptions options) {
        var made = requireNonNull(write);
        boolean deleted = request.body == null;
        boolean gone = deleted && !options.dryRun() && isSettled();
        return new BatchResult(
            request.path,
            (gone ? HttpStatus.NO_CONTENT : made.status).value(),
            made.changes(),
            deleted || options.dryRun() ? null : made.tag(),
            before,
            deleted ? null : made.viewAfter(viewer));
      }
    }
  }
}
