package io.waypost.controller.internal.control.router;

/** An LSP is admitted at its setup priority and reserved at its hold priority; 0 is the best. */
public record Priorities(int setup, int hold) {
  public static final int WORST = 7;
  public static final Priorities DEFAULT = new Priorities(WORST, WORST);

  public Priorities {
    if (setup < 0 || setup > WORST) {
      throw new IllegalArgumentException("setupPriority is 0 to 7, not " + setup);
    }
    if (hold < 0 || hold > WORST) {
      throw new IllegalArgumentException("holdPriority is 0 to 7, not " + hold);
    }
  }
}
