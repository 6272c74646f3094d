package io.waypost.controller.internal.app.cli.rest;

import io.waypost.controller.internal.formats.files.Quoting;
import java.io.Console;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** A line on standard error that tells of long work: redrawn on a terminal, rare in a log. */
public final class Progress implements AutoCloseable {
  private static final boolean TERMINAL = isTerminal();
  private static final long PERIOD_MS = TERMINAL ? 500 : 5000;

  private final PrintWriter err;
  private final long started = System.nanoTime();
  private final Thread ticker = new Thread(this::tick, "progress");
  private volatile String text;
  private boolean shown;
  private boolean closed;

  public Progress(PrintWriter err, String text) {
    this.err = err;
    this.text = text;
    ticker.setDaemon(true);
    ticker.start();
  }

  public void say(String text) {
    this.text = text;
  }

  @Override
  public synchronized void close() {
    closed = true;
    ticker.interrupt();
    if (shown && TERMINAL) {
      err.print("\r\033[K");
      err.flush();
    }
  }

  /** From JDK 22 to 24 there is a console even in a pipe, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }

  private void tick() {
    try {
      while (true) {
        Thread.sleep(PERIOD_MS);
        draw();
      }
    } catch (InterruptedException e) {
      // The work is done.
    }
  }

  private synchronized void draw() {
    if (!closed) {
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started);
      String line = Quoting.printable(text) + " (" + seconds + " s)";
      err.print(TERMINAL ? "\r\033[K" + line : line + "\n");
      err.flush();
      shown = true;
    }
  }
}
