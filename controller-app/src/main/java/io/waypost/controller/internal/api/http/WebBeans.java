package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.api.limits.Allowance;
import io.waypost.controller.internal.api.limits.SlowClients;
import io.waypost.controller.internal.api.limits.WatchedProtocol;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.formats.json.StrictJson;
import io.waypost.controller.internal.platform.access.Caller;
import java.util.List;
import java.util.function.Function;
import org.apache.catalina.core.StandardHost;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.validation.Validator;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.json.JsonMapper;

/** Fits Spring MVC and Tomcat to the API's conventions. */
@Configuration(proxyBeanMethods = false)
record WebBeans(
    ObjectProvider<RouteGuard> routeGuard,
    ObjectProvider<WriteGuard> writeGuard,
    ObjectProvider<IntentStore> store)
    implements WebMvcConfigurer {
  @Bean
  static JsonMapper jsonMapper() {
    return StrictJson.mapper();
  }

  @Bean
  static WebServerFactoryCustomizer<TomcatServletWebServerFactory> tomcat(SlowClients slowClients) {
    return tomcat -> {
      // Or Tomcat would serve a folder named public or static in the working directory.
      var noFiles = tomcat.getBaseDirectory();
      if (noFiles != null && (noFiles.mkdirs() || noFiles.isDirectory())) {
        tomcat.setDocumentRoot(noFiles);
      }
      tomcat.setProtocol(WatchedProtocol.class.getName());
      tomcat.addContextValves(new HeaderRules());
      tomcat.addConnectorCustomizers(
          connector -> {
            slowClients.watch((WatchedProtocol) connector.getProtocolHandler());
            connector.setEncodedSolidusHandling("passthrough");
            connector.setEncodedReverseSolidusHandling("passthrough");
          });
      tomcat.addContextCustomizers(
          context -> {
            var host = (StandardHost) context.getParent();
            host.setErrorReportValveClass(ProblemValve.class.getName());
            host.getPipeline().addValve(new ProblemValve());
          });
    };
  }

  /** Records check themselves, which spares starting Bean Validation. */
  @Override
  public Validator getValidator() {
    return Validator.forType(Void.class, (value, errors) -> {});
  }

  @Override
  public void configurePathMatch(PathMatchConfigurer paths) {
    paths.addPathPrefix("/api/v1", RouteGuard::isRoute);
  }

  @Override
  public void addInterceptors(InterceptorRegistry interceptors) {
    interceptors.addInterceptor(routeGuard.getObject());
    interceptors.addInterceptor(writeGuard.getObject());
  }

  @Override
  public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
    resolvers.add(new Parameter(PageQuery.class, WebBeans::pageQuery));
    resolvers.add(new Parameter(WriteOptions.class, this::writeOptions));
    resolvers.add(new Parameter(Caller.class, it -> RouteGuard.caller()));
    resolvers.add(new Parameter(Precondition.class, WebBeans::precondition));
  }

  private WriteOptions writeOptions(NativeWebRequest request) {
    return WriteOptions.parse(store.getObject(), RouteGuard.caller(), request.getParameterMap());
  }

  private static PageQuery pageQuery(NativeWebRequest request) {
    PageQuery query = PageQuery.parse(request.getParameterMap());
    Allowance.current().holdRows(query.limit());
    return query;
  }

  private static Precondition precondition(NativeWebRequest request) {
    return Versions.precondition(
        request.getHeader(HttpHeaders.IF_MATCH), request.getHeader(HttpHeaders.IF_NONE_MATCH));
  }

  /** Supplies a route's parameters of one type. */
  private record Parameter(Class<?> type, Function<NativeWebRequest, Object> value)
      implements HandlerMethodArgumentResolver {
    @Override
    public boolean supportsParameter(MethodParameter parameter) {
      return parameter.getParameterType() == type;
    }

    @Override
    public Object resolveArgument(
        MethodParameter parameter,
        @Nullable ModelAndViewContainer container,
        NativeWebRequest request,
        @Nullable WebDataBinderFactory binders) {
      return value.apply(request);
    }
  }
}
