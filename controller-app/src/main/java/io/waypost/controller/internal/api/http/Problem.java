package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.json.StrictJson;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** An error, as RFC 9457 has it. */
public record Problem(
    String type, String title, int status, String detail, @Nullable String instance) {
  static Problem of(int status, String detail, HttpServletRequest request) {
    HttpStatus known = HttpStatus.resolve(status);
    String title = known == null ? "Error" : known.getReasonPhrase();
    return new Problem("about:blank", title, status, detail, request.getRequestURI());
  }

  static Problem of(Refusal refusal, HttpServletRequest request) {
    return of(refusal.kind().status, refusal.getMessage(), request);
  }

  /** Bypasses content negotiation, which may be what failed. */
  void send(HttpServletResponse response) throws IOException {
    if (response.isCommitted()) {
      return;
    }
    response.resetBuffer();
    response.setStatus(status);
    response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    if (status == 429 || status == 503) {
      response.setHeader(HttpHeaders.RETRY_AFTER, "2");
    }
    response.getOutputStream().write(StrictJson.mapper().writeValueAsBytes(this));
  }
}
