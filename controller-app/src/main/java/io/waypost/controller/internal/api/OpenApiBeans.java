package io.waypost.controller.internal.api;

import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.info.License;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.HeaderParameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import io.waypost.controller.internal.access.Caller;
import io.waypost.controller.internal.intent.Precondition;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.springdoc.core.converters.ModelConverterRegistrar;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;

/** Adds the API's conventions to the OpenAPI document that springdoc derives from the routes. */
@Lazy
@Configuration(proxyBeanMethods = false)
class OpenApiBeans {
  /** Asks for the registrar, which is lazy too and which nothing else would make. */
  @Bean
  OpenAPI openApi(ModelConverterRegistrar registrar) {
    SpringDocUtils.getConfig()
        .addRequestWrapperToIgnore(
            PageQuery.class, Caller.class, Precondition.class, WriteOptions.class);
    return new OpenAPI()
        .info(
            new Info()
                .title("Waypost")
                .version("v1")
                .description("A stateful PCE and SDN controller.")
                .license(new License().name("Apache-2.0")))
        .addServersItem(new Server().url("/"))
        .addSecurityItem(new SecurityRequirement().addList("token"))
        .components(
            new Components()
                .addSecuritySchemes(
                    "token", new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer")));
  }

  @Bean
  WireSchemas wireSchemas() {
    return new WireSchemas();
  }

  @Bean
  OpenApiCustomizer problemSchema() {
    return api ->
        ModelConverters.getInstance(true)
            .read(Problem.class)
            .forEach(api.getComponents()::addSchemas);
  }

  @Bean
  OperationCustomizer conventions() {
    return (operation, route) -> {
      name(operation, route);
      addParameters(operation, List.of(route.getMethod().getParameterTypes()));
      RouteGuard.requirement(route)
          .ifPresent(
              needed -> {
                String role = needed.value().name().toLowerCase(Locale.ROOT);
                String said = operation.getDescription();
                operation.addExtension("x-role", role);
                operation.description(
                    (said == null ? "" : said + "\n\n") + "Least role: " + role + ".");
              });
      var problem = new MediaType().schema(new Schema<>().$ref("#/components/schemas/Problem"));
      operation
          .getResponses()
          .addApiResponse(
              "default",
              new ApiResponse()
                  .description("A problem document (RFC 9457).")
                  .content(new Content().addMediaType("application/problem+json", problem)));
      return operation;
    };
  }

  /** By class and method, so that adding a route renames no other. */
  private static void name(Operation operation, HandlerMethod route) {
    String resource =
        route.getBeanType().getSimpleName().replaceAll("(Routes|Resource|Controller|Api)$", "");
    operation.operationId(
        StringUtils.uncapitalize(resource) + StringUtils.capitalize(route.getMethod().getName()));
    operation.tags(List.of(resource));
  }

  private static void addParameters(Operation operation, List<Class<?>> declared) {
    if (declared.contains(PageQuery.class)) {
      operation.addParametersItem(
          new QueryParameter()
              .name("limit")
              .description("Items in a page. Any field of an item is also a filter: ?name=gold.")
              .schema(
                  new IntegerSchema()
                      ._default(PageQuery.DEFAULT_LIMIT)
                      .minimum(BigDecimal.ONE)
                      .maximum(BigDecimal.valueOf(PageQuery.MAX_LIMIT))));
      operation.addParametersItem(
          new QueryParameter()
              .name("cursor")
              .description("The `next` of the page before.")
              .schema(new StringSchema()));
    }
    if (declared.contains(Precondition.class)) {
      operation.addParametersItem(
          new HeaderParameter()
              .name("If-Match")
              .description("Write only if this ETag is still the latest; 412 otherwise.")
              .schema(new StringSchema()));
    }
  }
}
