package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.platform.access.Role;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The least role for a route. Every route has one, or it answers nobody. On a class it is a floor
 * for all the routes there. A standby answers 503 to any method but GET that needs more than a
 * viewer.
 *
 * <p>Routes are {@code @RestController}s in this package or below, mapped without the {@code
 * /api/v1} prefix. They throw {@code Refusal} for errors, and mark those that compute with {@link
 * Computes}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Requires {
  Role value();

  /** True for a write that is about this process and not about intent, so a standby takes it. */
  boolean onStandby() default false;
}
