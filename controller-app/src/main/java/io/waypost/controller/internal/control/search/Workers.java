package io.waypost.controller.internal.control.search;

/** The threads of a control loop: its own, and those that searches run on. */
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

  /** Asks for a turn of the loop soon. */
  default void wakeLoop() {}
}
