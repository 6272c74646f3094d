package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.formats.json.StrictJson;
import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** Answers with a {@link Problem}, not Tomcat's page, when a request never reaches a route. */
final class ProblemValve extends ErrorReportValve {
  @Override
  protected void report(Request request, Response response, @Nullable Throwable cause) {
    int status = response.getStatus();
    if (status < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
      return;
    }
    String detail =
        status == 400
            ? "the request line or a header is malformed, or a character needs percent-encoding"
            : "the request cannot be served";
    try {
      response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
      Writer out = response.getReporter();
      if (out != null) {
        out.write(StrictJson.mapper().writeValueAsString(Problem.of(status, detail, request)));
        response.finishResponse();
      }
    } catch (IOException | IllegalStateException clientGone) {
      // There is nobody left to tell.
    }
  }
}
