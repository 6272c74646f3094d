package io.waypost.controller.internal.planning.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.files.Pem;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.planning.traffic.TrafficSource.Auth;
import io.waypost.controller.internal.planning.traffic.TrafficSource.Query;
import io.waypost.controller.internal.platform.outbound.OutboundHttp;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a traffic source from a request. No complaint quotes the secret. */
public final class TrafficSourceForm {
  private static final int MAX_PEM_LENGTH = 65_536;
  private static final int MAX_SECRET_LENGTH = 8192;

  private TrafficSourceForm() {}

  /** {@code earlier} lends its secret to a request that gives none. */
  public static TrafficSource read(Value value, @Nullable TrafficSource earlier) {
    value.object(
        "name",
        "url",
        "auth",
        "username",
        "secret",
        "caPem",
        "links",
        "lsps",
        "routers",
        "interfaces",
        "intervalSeconds",
        "timeoutSeconds",
        "paused",
        "description",
        "status");
    String url = url(value.get("url"));
    Auth auth = value.get("auth").or(Auth.NONE, each -> each.choice(Auth.class));
    if (!value.get("links").isPresent() && !value.get("lsps").isPresent()) {
      throw value.malformed("expected a query in links, in lsps or in both");
    } else if (value.get("caPem").isPresent() && !url.startsWith("https:")) {
      throw value.get("caPem").impossible("needs an https address");
    }
    // A stored secret goes to no other address than the one that it was given for.
    boolean keepsSecret = earlier != null && earlier.url().equals(url) && earlier.auth() == auth;
    return new TrafficSource(
        url,
        auth,
        username(value.get("username"), auth),
        secret(value.get("secret"), auth, keepsSecret ? earlier : null),
        value.get("caPem").orNull(TrafficSourceForm::pem),
        value.get("links").orNull(each -> query(each, LinkMatcher.ROLES)),
        value.get("lsps").orNull(each -> query(each, LspMatcher.ROLES)),
        map(value.get("routers"), Value::text),
        map(value.get("interfaces"), router -> map(router, Value::text)),
        value.get("intervalSeconds").or(30, each -> each.integer(1, 300)),
        value.get("timeoutSeconds").or(10, each -> each.integer(1, 60)),
        value.get("paused").or(false, Value::truth),
        TunnelForm.description(value));
  }

  private static String url(Value value) {
    String url = value.checked(() -> OutboundHttp.checkedUrl(value.text()));
    if (url.contains("?")) {
      throw value.impossible("expected the server's address without a query");
    }
    return url.replaceFirst("(/api/v1(/query)?)?/?$", "");
  }

  private static @Nullable String username(Value value, Auth auth) {
    if (auth != Auth.BASIC) {
      if (value.isPresent()) {
        throw value.impossible("needs auth to be basic");
      }
      return null;
    } else if (value.text().contains(":")) {
      throw value.impossible("cannot hold a colon");
    }
    return value.text();
  }

  private static @Nullable String secret(Value value, Auth auth, @Nullable TrafficSource earlier) {
    if (!value.isPresent()) {
      if (auth != Auth.NONE && earlier == null) {
        throw value.malformed("is required for a new source, and when url or auth changes");
      }
      return earlier == null ? null : earlier.secret();
    } else if (auth == Auth.NONE) {
      throw value.impossible("needs auth to be bearer or basic");
    }
    String given = value.json().isString() ? value.json().stringValue() : "";
    String secret = auth == Auth.BEARER ? given.strip() : given;
    if (secret.length() > MAX_SECRET_LENGTH
        || !secret.matches(auth == Auth.BEARER ? "[!-~]+" : "\\P{Cc}+")) {
      throw value.impossible(
          "expected text of 1 to %d %s"
              .formatted(
                  MAX_SECRET_LENGTH,
                  auth == Auth.BEARER
                      ? "ASCII characters without spaces"
                      : "printable characters"));
    }
    return secret;
  }

  private static String pem(Value value) {
    String pem = value.json().asString("").replace("\uFEFF", "");
    if (pem.contains("PRIVATE KEY")) {
      throw value.impossible("holds a private key; give only certificates");
    } else if (pem.length() > MAX_PEM_LENGTH) {
      throw value.impossible("must be at most " + MAX_PEM_LENGTH + " characters");
    }
    try {
      Pem.trusting(pem.getBytes(UTF_8));
      return pem;
    } catch (IOException | GeneralSecurityException e) {
      throw value.impossible("expected the text of PEM certificates, not a file's name");
    }
  }

  private static Query query(Value value, List<String> roles) {
    value.object("query", "labels");
    return new Query(
        value.get("query").text(), map(value.get("labels").object(roles), Value::text));
  }

  private static <T> Map<String, T> map(Value value, Function<Value, T> reader) {
    Map<String, T> map = new TreeMap<>();
    value.fieldNames().forEach(key -> map.put(key, reader.apply(value.get(key))));
    return map;
  }
}
