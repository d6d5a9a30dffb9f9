package dev.repfarm.cli.commands.farm;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/**
 * Takes over SIGTERM and SIGINT. A shutdown hook would not do for draining: it runs beside the
 * hooks that stop models' processes, hears no second signal, and cannot choose the exit code.
 */
final class StopSignals {
  private StopSignals() {}

  /** Runs the action, on a new thread, at each signal. The JVM then no longer ends by itself. */
  static void handle(Runnable action) {
    try {
      // By reflection, because naming these classes draws a warning that cannot be suppressed.
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      Object proxy =
          MethodHandleProxies.asInterfaceInstance(
              handler, MethodHandles.dropArguments(run, 0, signal));
      for (String name : List.of("TERM", "INT")) {
        signal
            .getMethod("handle", signal, handler)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
      }
    } catch (ReflectiveOperationException notOnThisJvm) {
      Runtime.getRuntime().addShutdownHook(new Thread(action, "drain"));
    }
  }
}
