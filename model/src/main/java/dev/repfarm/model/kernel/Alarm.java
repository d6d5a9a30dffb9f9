package dev.repfarm.model.kernel;

import dev.repfarm.model.Timer;
import org.jspecify.annotations.Nullable;

/** A timer. While it runs it has the clock's lane, or else an event that it has borrowed. */
final class Alarm extends Event implements Timer {
  private final Clock clock;
  private final Runnable action;
  private final Runnable ring = this::ringFromHeap;
  private boolean inLane;
  private @Nullable Event borrowed;

  Alarm(Clock clock, Runnable action) {
    this.clock = clock;
    this.action = action;
  }

  @Override
  public void start(double delay) {
    double time = clock.now() + Clock.delay("A timer's delay", delay);
    cancel();
    inLane = clock.takeLane(time, this);
    if (!inLane) {
      borrowed = clock.call(time, ring);
    }
  }

  @Override
  public void cancel() {
    if (inLane) {
      inLane = false;
      clock.clearLane();
    } else if (borrowed != null) {
      clock.cancel(borrowed);
      borrowed = null;
    }
  }

  @Override
  public boolean isRunning() {
    return inLane || borrowed != null;
  }

  @Override
  void happen() {
    inLane = false;
    action.run();
  }

  private void ringFromHeap() {
    borrowed = null;
    action.run();
  }
}
