package io.waypost.controller.internal.api.http;

import jakarta.servlet.ServletException;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** Adjusts two request headers before Spring acts on them. */
final class HeaderRules extends ValveBase {
  HeaderRules() {
    super(true);
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    // An ETag covers only the stored document. A view also shows state, which a 304 would hide.
    if (request.getMethod().equals("GET") && request.getRequestURI().startsWith("/api/")) {
      request.getCoyoteRequest().getMimeHeaders().removeHeader(HttpHeaders.IF_NONE_MATCH);
    }
    // A body with no type, or the form type that curl -d gives it, is JSON.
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
