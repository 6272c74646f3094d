package io.waypost.controller.internal.api;

import jakarta.servlet.ServletException;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** Takes a body for JSON when it is labelled as a form, as {@code curl -d} does, or not at all. */
final class JsonByDefault extends ValveBase {
  JsonByDefault() {
    super(true);
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    String type = request.getContentType();
    if (type == null
        ? request.getMethod().startsWith("P")
        : type.startsWith(MediaType.APPLICATION_FORM_URLENCODED_VALUE)) {
      request
          .getCoyoteRequest()
          .getMimeHeaders()
          .setValue(HttpHeaders.CONTENT_TYPE)
          .setString(MediaType.APPLICATION_JSON_VALUE);
    }
    getNext().invoke(request, response);
  }
}
