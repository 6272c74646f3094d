package io.waypost.controller.internal.control.tunnel;

import org.jspecify.annotations.Nullable;

/**
 * What the controller does to a tunnel by itself.
 *
 * @param template the one that made the tunnel
 */
public record Automation(
    @Nullable String template, @Nullable AutoBandwidth autoBandwidth, Sizing sizing) {
  public static final Automation NONE = new Automation(null, null, Sizing.NONE);

  public Automation madeBy(String name) {
    return new Automation(name, autoBandwidth, sizing);
  }

  Automation with(Sizing next) {
    return new Automation(template, autoBandwidth, next);
  }
}
