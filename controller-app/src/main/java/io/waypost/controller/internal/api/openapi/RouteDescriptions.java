package io.waypost.controller.internal.api.openapi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.waypost.controller.internal.api.http.Computes;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.RouteGuard;
import io.waypost.controller.internal.api.http.WritableResource;
import io.waypost.controller.internal.api.http.WriteOptions;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.platform.access.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.context.annotation.Lazy;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.method.HandlerMethod;
import tools.jackson.databind.JsonNode;

/** Gives each operation of the OpenAPI document the API's conventions and its own notes. */
@Lazy
@Component
final class RouteDescriptions implements OperationCustomizer {
  private static final String JSON = "application/json";

  /** For the routes that resources inherit, by method name. */
  private static final Map<String, String> SUMMARIES =
      Map.of(
          "list", "List each %s",
          "get", "Show the %s",
          "put", "Create or replace the %s",
          "delete", "Delete the %s");

  private static final Map<Integer, String> ERRORS =
      Map.of(
          400, "Malformed: bad JSON, an unknown field or parameter, or a wrong type.",
          401, "No token, or one that is unknown, revoked or expired.",
          403, "The token's role does not reach.",
          404, "There is no such thing.",
          409, "At odds with the present state.",
          412, "If-Match or If-None-Match does not hold.",
          413, "The body is over a limit.",
          422, "An unknown node or an impossible value.",
          429, "The computing budget is spent, or too many requests wait.",
          503, "This controller is a standby, or has no database.");

  private final JsonNode notes = FormSchemas.operations();
  private final Map<Class<?>, String> nouns = new HashMap<>();

  RouteDescriptions(List<WritableResource<?, ?, ?>> resources) {
    resources.forEach(each -> nouns.put(each.getClass(), each.kind.name().replace('-', ' ')));
  }

  /** The error responses that operations refer to. */
  static Map<String, ApiResponse> errorResponses() {
    Map<String, ApiResponse> responses = new TreeMap<>();
    Content problem = content("application/problem+json", FormSchemas.reference("Problem"));
    ERRORS.forEach(
        (status, meaning) ->
            responses.put(
                "Error" + status, new ApiResponse().description(meaning).content(problem)));
    return responses;
  }

  @Override
  public Operation customize(Operation operation, HandlerMethod route) {
    RequestMapping own = requireNonNull(route.getMethodAnnotation(RequestMapping.class));
    RequestMapping shared = route.getBeanType().getAnnotation(RequestMapping.class);
    String path =
        String.join("", shared == null ? new String[0] : shared.value())
            + String.join("", own.value());
    String method = own.method()[0].name();
    JsonNode note = notes.path(method + " " + path);
    Role role = RouteGuard.requirement(route).orElseThrow().value();
    name(operation, route, path, role);
    addParameters(operation, route, note.path("query"));
    JsonNode at = note.has("at") ? note.path("at") : notes.path("PUT " + path).path("at");
    for (Parameter parameter :
        requireNonNullElse(operation.getParameters(), List.<Parameter>of())) {
      if ("path".equals(parameter.getIn()) && at.has(parameter.getName())) {
        parameter.example(at.get(parameter.getName()).asString());
      }
    }
    describeBody(operation, note);
    describeAnswers(operation, route, note);
    for (int status : errorsOf(operation, route, path, !method.equals("GET"), role)) {
      operation.getResponses().put("" + status, new ApiResponse().$ref("Error" + status));
    }
    return operation;
  }

  /** By class and method, so that adding a route renames no other. */
  private void name(Operation operation, HandlerMethod route, String path, Role role) {
    String resource = route.getBeanType().getSimpleName().replaceAll("Routes$", "");
    String action = route.getMethod().getName();
    operation.operationId(StringUtils.uncapitalize(resource) + StringUtils.capitalize(action));
    operation.tags(List.of(path.split("/", -1)[1]));
    if (operation.getSummary() == null && SUMMARIES.containsKey(action)) {
      operation.summary(SUMMARIES.get(action).formatted(nouns.get(route.getBeanType())));
    }
    String said = operation.getDescription();
    operation.addExtension("x-role", Value.spell(role));
    operation.description(
        (said == null ? "" : said + "\n\n") + "Least role: " + Value.spell(role) + ".");
  }

  private static void addParameters(Operation operation, HandlerMethod route, JsonNode own) {
    Map.of(
            PageQuery.class, List.of("limit", "cursor"),
            Precondition.class, List.of(HttpHeaders.IF_MATCH, HttpHeaders.IF_NONE_MATCH),
            WriteOptions.class, List.of(WriteOptions.DRY_RUN, WriteOptions.WAIT))
        .entrySet()
        .stream()
        .filter(each -> RouteGuard.takes(route, each.getKey()))
        .flatMap(each -> each.getValue().stream())
        .sorted()
        .forEach(name -> operation.addParametersItem(new Parameter().$ref(name)));
    own.forEachEntry((name, text) -> operation.addParametersItem(query(name, text.asString())));
  }

  static Parameter query(String name, String meaning) {
    return new QueryParameter().name(name).description(meaning).schema(new StringSchema());
  }

  private static void describeBody(Operation operation, JsonNode note) {
    if (note.has("body")) {
      operation
          .getRequestBody()
          .content(content(JSON, FormSchemas.reference(note.get("body").asString())));
    }
    if (note.has("example")) {
      Object example = FormSchemas.converted(note.get("example"), Object.class);
      operation.getRequestBody().getContent().values().forEach(type -> type.example(example));
    }
  }

  private static void describeAnswers(Operation operation, HandlerMethod route, JsonNode note) {
    ApiResponses responses = operation.getResponses();
    ApiResponse usual = responses.values().iterator().next();
    if (note.has("answer")) {
      usual.content(content(JSON, FormSchemas.reference(note.get("answer").asString())));
    } else if (note.has("stream")) {
      usual.description(note.get("stream").asString());
      usual.content(content("text/event-stream", new StringSchema()));
    } else if (note.has("file")) {
      usual.content(content(note.get("file").asString(), new StringSchema().format("binary")));
    }
    boolean inherited = route.getMethod().getDeclaringClass() != route.getBeanType();
    if (inherited && route.getMethod().getName().matches("get|put")) {
      usual.addHeaderObject(
          HttpHeaders.ETAG,
          new Header().description("The stored version, for If-Match.").schema(new StringSchema()));
    }
    Map<String, String> statuses = new TreeMap<>();
    note.path("statuses").forEachEntry((status, text) -> statuses.put(status, text.asString()));
    boolean named = route.getMethod().getDeclaringClass() == IntentResource.class;
    if (named && route.getMethod().getName().equals("put")) {
      statuses.put("200", "Replaced, or as it was.");
      statuses.put("201", "Created.");
      statuses.put("202", "Stored, and the wait ran out.");
    } else if (named && route.getMethod().getName().equals("delete")) {
      statuses.put("202", "It stays until the routers have confirmed.");
      statuses.put("204", "Deleted.");
    }
    if (!statuses.isEmpty()) {
      responses.clear();
    }
    for (var status : statuses.entrySet()) {
      var answer = new ApiResponse().description(status.getValue()).headers(usual.getHeaders());
      responses.addApiResponse(status.getKey(), answer.content(usual.getContent()));
    }
  }

  private static Set<Integer> errorsOf(
      Operation operation, HandlerMethod route, String path, boolean posts, Role role) {
    Set<Integer> errors = new TreeSet<>(Set.of(400, 401));
    if (role != Role.VIEWER) {
      errors.add(403);
    }
    if (path.contains("{") || path.equals("/batch")) {
      errors.add(404);
    }
    if (posts && role != Role.VIEWER) {
      errors.addAll(Set.of(409, 503));
    }
    if (RouteGuard.takes(route, Precondition.class) || path.equals("/batch")) {
      errors.add(412);
    }
    if (operation.getRequestBody() != null) {
      errors.addAll(Set.of(413, 422));
    }
    if (route.hasMethodAnnotation(Computes.class)) {
      errors.addAll(Set.of(422, 429, 503));
    }
    if (RouteGuard.takes(route, WriteOptions.class) || path.startsWith("/events")) {
      errors.addAll(Set.of(429, 503));
    }
    return errors;
  }

  private static Content content(String type, Schema<?> schema) {
    return new Content().addMediaType(type, new MediaType().schema(schema));
  }
}
