package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.access.AccessSettings;
import io.waypost.controller.internal.platform.access.Caller;
import io.waypost.controller.internal.platform.access.Callers;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.server.resource.InvalidBearerTokenException;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.StrictHttpFirewall;

/** Finds out who calls, from the bearer token. {@link RouteGuard} then checks the role. */
@Configuration(proxyBeanMethods = false)
@EnableWebSecurity
public class Authentication {
  private static final String BEARER = "Bearer ";
  private static final String CONTENT_POLICY =
      "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline';"
          + " frame-ancestors 'none'; base-uri 'none'";

  @Bean
  SecurityFilterChain security(
      HttpSecurity http,
      ObjectProvider<Callers> callers,
      ObjectProvider<RefusedRequests> refused,
      Settings settings) {
    AuthenticationManager tokens = bearer -> identify(callers.getObject(), bearer.getName());
    AuthenticationEntryPoint turnAway =
        (request, response, error) -> {
          Problem problem = challenge(request, response, error);
          refused.getObject().record(problem, request);
          problem.send(response);
        };
    String[] guarded =
        settings.get(AccessSettings.PRIVATE_METRICS)
            ? new String[] {"/api/**", "/actuator/prometheus"}
            : new String[] {"/api/**"};
    // No cookie carries authority, so there is no request to forge.
    return http.csrf(AbstractHttpConfigurer::disable)
        .logout(AbstractHttpConfigurer::disable)
        .requestCache(AbstractHttpConfigurer::disable)
        .sessionManagement(it -> it.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .headers(it -> it.contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY)))
        .authorizeHttpRequests(
            it ->
                it.dispatcherTypeMatchers(DispatcherType.ASYNC, DispatcherType.ERROR)
                    .permitAll()
                    .requestMatchers(guarded)
                    .authenticated()
                    .anyRequest()
                    .permitAll())
        .exceptionHandling(it -> it.authenticationEntryPoint(turnAway))
        .oauth2ResourceServer(
            it ->
                it.bearerTokenResolver(Authentication::token)
                    .authenticationManagerResolver(request -> tokens)
                    .authenticationEntryPoint(turnAway))
        .build();
  }

  /** Names in paths may hold any character, once encoded; roles go by the route, not the path. */
  @Bean
  HttpFirewall firewall() {
    var firewall = new StrictHttpFirewall();
    firewall.setAllowUrlEncodedSlash(true);
    firewall.setAllowUrlEncodedDoubleSlash(true);
    firewall.setAllowUrlEncodedPercent(true);
    firewall.setAllowUrlEncodedPeriod(true);
    firewall.setAllowBackSlash(true);
    firewall.setAllowSemicolon(true);
    firewall.getEncodedUrlBlocklist().add(";");
    return firewall;
  }

  public static @Nullable String token(HttpServletRequest request) {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return null;
    }
    String token = header.substring(BEARER.length()).strip();
    return token.isEmpty() ? null : token;
  }

  private static UsernamePasswordAuthenticationToken identify(Callers callers, String token) {
    try {
      Caller caller =
          callers.holderOf(token).orElseThrow(() -> new InvalidBearerTokenException("unknown"));
      return UsernamePasswordAuthenticationToken.authenticated(caller, null, List.of());
    } catch (Refusal refusal) {
      throw new InvalidBearerTokenException("refused", refusal);
    }
  }

  private static Problem challenge(
      HttpServletRequest request, HttpServletResponse response, AuthenticationException error) {
    if (error.getCause() instanceof Refusal refusal) {
      return Problem.of(refusal, request);
    } else if (token(request) == null) {
      response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
      return Problem.of(401, "send the header `Authorization: Bearer TOKEN`", request);
    } else {
      response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer error=\"invalid_token\"");
      return Problem.of(401, "the token is unknown, revoked or expired", request);
    }
  }
}
