package io.waypost.controller.internal.control.placement;

/** Where searches run. */
public interface Workers {
  /** Runs each search at once, on the caller's thread. */
  Workers INLINE =
      new Workers() {
        @Override
        public int count() {
          return 1;
        }

        @Override
        public void run(Runnable search) {
          search.run();
        }
      };

  int count();

  /** Runs a search, and has the loop take a turn after it. */
  void run(Runnable search);
}
