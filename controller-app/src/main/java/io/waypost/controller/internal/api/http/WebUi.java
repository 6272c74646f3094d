package io.waypost.controller.internal.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.waypost.db.internal.Sha256;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;

/**
 * Spring Boot serves the web UI from {@code static/}. This gives its page a stricter content policy
 * than Swagger UI could live with: no inline code or style, and no string ever parsed as HTML.
 */
@Configuration(proxyBeanMethods = false)
class WebUi {
  private static final Pattern IMPORT_MAP =
      Pattern.compile("<script type=\"importmap\">(.*?)</script>", Pattern.DOTALL);

  @Bean
  static FilterRegistrationBean<Filter> webUiPolicy() throws IOException {
    String policy =
        "default-src 'none'; script-src 'self' 'sha256-"
            + importMapHash()
            + "'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none';"
            + " form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script';"
            + " trusted-types 'none'";
    Filter headers =
        (request, response, chain) -> {
          var http = (HttpServletResponse) response;
          http.setHeader("Content-Security-Policy", policy);
          http.setHeader("Referrer-Policy", "no-referrer");
          chain.doFilter(request, response);
        };
    var registration = new FilterRegistrationBean<>(headers);
    // To a servlet container the empty pattern means exactly the root.
    registration.addUrlPatterns("", "/index.html");
    return registration;
  }

  /** Browsers take an import map only inline, so the policy names it by its hash. */
  private static String importMapHash() throws IOException {
    String page = new ClassPathResource("static/index.html").getContentAsString(UTF_8);
    Matcher map = IMPORT_MAP.matcher(page.replace("\r\n", "\n"));
    if (!map.find()) {
      throw new IllegalStateException("index.html has no import map");
    }
    return Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Sha256.of(map.group(1))));
  }
}
