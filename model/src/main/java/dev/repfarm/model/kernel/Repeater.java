package dev.repfarm.model.kernel;

import dev.repfarm.model.Repetition;
import java.util.function.DoubleSupplier;

/** An action that schedules itself again, drawing each gap after the action has run. */
final class Repeater extends Event implements Repetition {
  private final Clock clock;
  private final DoubleSupplier gap;
  private final Runnable action;
  private double first = Double.NaN;
  private double end = Double.POSITIVE_INFINITY;
  private long mostTimes = Long.MAX_VALUE;
  private long times;
  private boolean started;

  Repeater(Clock clock, DoubleSupplier gap, Runnable action) {
    this.clock = clock;
    this.gap = gap;
    this.action = action;
    // Starting is an event, so that the caller can first set the bounds.
    clock.call(clock.now(), this::start);
  }

  boolean isUnbounded() {
    return mostTimes == Long.MAX_VALUE && end == Double.POSITIVE_INFINITY;
  }

  @Override
  public Repetition startingAt(double time) {
    if (started) {
      throw new IllegalStateException("startingAt comes too late: the repetition has begun");
    }
    first = clock.future(time);
    return this;
  }

  @Override
  public Repetition times(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("An action cannot be repeated " + count + " times");
    }
    mostTimes = count;
    return this;
  }

  @Override
  public Repetition until(double time) {
    end = clock.future(time);
    return this;
  }

  private void start() {
    started = true;
    if (Double.isNaN(first)) {
      scheduleAfterGap();
    } else if (first < end) {
      clock.schedule(first, this);
    }
  }

  @Override
  void happen() {
    if (times++ < mostTimes && clock.now() < end) {
      action.run();
      scheduleAfterGap();
    }
  }

  private void scheduleAfterGap() {
    if (times < mostTimes) {
      double time = clock.now() + Clock.delay("A gap", gap.getAsDouble());
      if (time < end) {
        clock.schedule(time, this);
      }
    }
  }
}
