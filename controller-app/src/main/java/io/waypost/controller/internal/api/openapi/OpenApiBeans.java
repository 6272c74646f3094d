package io.waypost.controller.internal.api.openapi;

import static io.waypost.controller.internal.api.openapi.RouteDescriptions.query;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.info.License;
import io.swagger.v3.oas.models.media.BooleanSchema;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.HeaderParameter;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.WriteOptions;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.platform.access.Caller;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springdoc.core.converters.ModelConverterRegistrar;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.http.HttpHeaders;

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
                .description(
                    "A stateful PCE and SDN controller. The routes under /lab exist only in the demo.")
                .license(new License().name("Apache-2.0")))
        .addServersItem(new Server().url("/"))
        .addSecurityItem(new SecurityRequirement().addList("token"))
        .components(
            new Components()
                .parameters(sharedParameters())
                .responses(RouteDescriptions.errorResponses())
                .addSecuritySchemes(
                    "token", new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer")));
  }

  private static Map<String, Parameter> sharedParameters() {
    var limit =
        new IntegerSchema()
            ._default(PageQuery.DEFAULT_LIMIT)
            .minimum(BigDecimal.ONE)
            .maximum(BigDecimal.valueOf(PageQuery.MAX_LIMIT));
    return Stream.of(
            query("limit", "Items in a page. Any field of an item is also a filter: ?name=gold.")
                .schema(limit),
            query("cursor", "The `next` of the page before."),
            query(
                    WriteOptions.DRY_RUN,
                    "Answer as usual, and store nothing. A tunnel gets a `preview`.")
                .schema(new BooleanSchema()),
            query(
                WriteOptions.WAIT,
                "Answer once the network has followed, or with 202 after this time, such as 30s; 5m at most."),
            header(
                HttpHeaders.IF_MATCH,
                "Write only if this ETag is still the latest; 412 otherwise."),
            header(
                HttpHeaders.IF_NONE_MATCH,
                "With *, write only if it does not exist; 412 otherwise."))
        .collect(Collectors.toMap(Parameter::getName, it -> it, (one, other) -> one, TreeMap::new));
  }

  private static Parameter header(String name, String meaning) {
    return new HeaderParameter().name(name).description(meaning).schema(new StringSchema());
  }
}
