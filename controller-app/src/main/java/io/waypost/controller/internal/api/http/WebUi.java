package io.waypost.controller.internal.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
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
  static FilterRegistrationBean<HttpFilter> webUiPolicy()
      throws IOException, NoSuchAlgorithmException {
    String policy =
        "default-src 'none'; script-src 'self' 'sha256-"
            + importMapHash()
            + "'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none';"
            + " form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script';"
            + " trusted-types 'none'";
    var registration =
        new FilterRegistrationBean<HttpFilter>(
            new HttpFilter() {
              @Override
              protected void doFilter(
                  HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                  throws IOException, ServletException {
                response.setHeader("Content-Security-Policy", policy);
                response.setHeader("Referrer-Policy", "no-referrer");
                chain.doFilter(request, response);
              }
            });
    // To a servlet container the empty pattern means exactly the root.
    registration.addUrlPatterns("", "/index.html");
    return registration;
  }

  /** Browsers take an import map only inline, so the policy names it by its hash. */
  private static String importMapHash() throws IOException, NoSuchAlgorithmException {
    String page = new ClassPathResource("static/index.html").getContentAsString(UTF_8);
    Matcher map = IMPORT_MAP.matcher(page.replace("\r\n", "\n"));
    if (!map.find()) {
      throw new IllegalStateException("index.html has no import map");
    }
    return Base64.getEncoder()
        .encodeToString(MessageDigest.getInstance("SHA-256").digest(map.group(1).getBytes(UTF_8)));
  }
}
