package io.waypost.controller.internal.testing;

import io.waypost.controller.internal.app.cli.Waypost;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** A {@code waypost} command run in this JVM, and what came of it. */
public record Run(int exitCode, String out, String err) {
  public static Run waypost(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int exitCode = Waypost.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(exitCode, out.toString(), err.toString());
  }
}
