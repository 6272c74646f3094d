package io.waypost.controller.internal.app.serve;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** Turns SIGTERM and SIGINT into an ordinary return, so a command cleans up and exits with 0. */
public final class StopSignal {
  /** Blocks until the process is told to stop. */
  public static void await() throws InterruptedException {
    var stop = new CountDownLatch(1);
    try {
      // By reflection, since javac warns of sun.misc.Signal although the JDK keeps it for this use.
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Object handler =
          Proxy.newProxyInstance(
              StopSignal.class.getClassLoader(),
              new Class<?>[] {handlerType},
              (proxy, method, arguments) -> {
                stop.countDown();
                return null;
              });
      for (String name : List.of("TERM", "INT")) {
        signal
            .getMethod("handle", signal, handlerType)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
      }
    } catch (ReflectiveOperationException e) {
      // The signal then ends the JVM as usual, and shutdown hooks do the cleaning up.
    }
    stop.await();
  }
}
