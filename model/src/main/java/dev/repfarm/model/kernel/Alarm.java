package dev.repfarm.model.kernel;

import dev.repfarm.model.Timer;
import org.jspecify.annotations.Nullable;

/** A timer that borrows an event from the clock while it runs. */
final class Alarm implements Timer {
  private final Clock clock;
  private final Runnable ring;
  private @Nullable Event due;

  Alarm(Clock clock, Runnable action) {
    this.clock = clock;
    ring =
        () -> {
          due = null;
          action.run();
        };
  }

  @Override
  public void start(double delay) {
    cancel();
    due = clock.call(clock.now() + Clock.delay("A timer's delay", delay), ring);
  }

  @Override
  public void cancel() {
    if (due != null) {
      clock.cancel(due);
      due = null;
    }
  }

  @Override
  public boolean isRunning() {
    return due != null;
  }
}
