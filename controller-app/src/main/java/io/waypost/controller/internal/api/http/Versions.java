package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.Precondition;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Versions of intent as entity tags (RFC 9110, section 13.1). */
public final class Versions {
  public static String tag(Intent<?> intent) {
    return "\"" + intent.version() + "\"";
  }

  public static Precondition precondition(@Nullable String ifMatch, @Nullable String ifNoneMatch) {
    return current ->
        (ifMatch == null || isListed(current, ifMatch))
            && (ifNoneMatch == null || !isListed(current, ifNoneMatch));
  }

  // A shell strips the quotes, so a bare number is accepted too.
  private static boolean isListed(@Nullable Intent<?> current, String header) {
    return current != null
        && Arrays.stream(header.split(",", -1))
            .map(tag -> tag.strip().replace("\"", ""))
            .anyMatch(tag -> tag.equals("*") || tag.equals(Long.toString(current.version())));
  }
}
