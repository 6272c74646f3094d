package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.json.JsonErrors;
import io.waypost.db.internal.DatabaseException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.util.DisconnectedClientHelper;
import tools.jackson.core.JacksonException;

/** Turns whatever a route throws into a {@link Problem}. */
@RestControllerAdvice
final class Problems {
  private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

  private final RefusedRequests refused;

  Problems(RefusedRequests refused) {
    this.refused = refused;
  }

  @ExceptionHandler(Exception.class)
  void answer(Exception error, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (error instanceof ErrorResponse known) {
      known
          .getHeaders()
          .forEach((name, values) -> values.forEach(it -> response.addHeader(name, it)));
    }
    if (!response.isCommitted()) {
      Problem problem = describe(error, request);
      refused.record(problem, request);
      problem.send(response);
    }
  }

  private static Problem describe(Exception error, HttpServletRequest request) {
    boolean aboutTheBody = error instanceof HttpMessageNotReadableException;
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof Refusal refusal) {
        return Problem.of(refusal, request);
      } else if (cause instanceof JacksonException json && aboutTheBody) {
        return Problem.of(JsonErrors.refusal(json), request);
      } else if (cause instanceof DatabaseException) {
        return Problem.of(503, String.valueOf(cause.getMessage()), request);
      } else if (cause instanceof InvalidParameterException) {
        return Problem.of(400, "the query string is not validly encoded", request);
      }
    }
    if (aboutTheBody) {
      return Problem.of(400, "expected a JSON object as the body", request);
    } else if (error instanceof MethodArgumentTypeMismatchException mismatch) {
      String given = Spelling.shortened(String.valueOf(mismatch.getValue()));
      return Problem.of(400, mismatch.getName() + ": cannot be " + given, request);
    } else if (error instanceof ErrorResponse known) {
      int status = known.getStatusCode().value();
      String detail =
          status == 404
              ? "there is no such route; /swagger-ui.html lists them"
              : String.valueOf(known.getBody().getDetail());
      return Problem.of(status, detail, request);
    } else if (!DisconnectedClientHelper.isClientDisconnectedException(error)) {
      LOG.error("{} {} failed", request.getMethod(), request.getRequestURI(), error);
    }
    return Problem.of(500, "an internal error; the controller's log has the cause", request);
  }
}
