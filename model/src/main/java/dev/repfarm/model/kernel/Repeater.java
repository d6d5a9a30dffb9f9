package dev.repfarm.model.kernel;

import dev.repfarm.model.Input;
import dev.repfarm.model.Repetition;
import org.jspecify.annotations.Nullable;

/** An action that schedules itself again, drawing each gap after the action has run. */
final class Repeater extends Event implements Repetition {
  private final Clock clock;
  private final @Nullable Input gaps;
  private final double fixedGap;
  private final boolean exactClosing;
  private final Runnable action;
  private double first = Double.NaN;
  private double end = Double.POSITIVE_INFINITY;
  private long mostTimes = Long.MAX_VALUE;
  private long times;
  private boolean started;

  /** The fixed gap applies where there is no input. */
  Repeater(
      Clock clock, @Nullable Input gaps, double fixedGap, boolean exactClosing, Runnable action) {
    this.exactClosing = exactClosing;
    this.clock = clock;
    this.gaps = gaps;
    this.fixedGap = fixedGap;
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
    end =
        exactClosing && fixedGap > 0
            ? Kernel.justBefore(clock.future(time), fixedGap)
            : clock.future(time);
    return this;
  }

  private void start() {
    started = true;
    if (Double.isNaN(first)) {
      scheduleAfterGap();
    } else if (first < end) {
      schedule(first);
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
      double time = clock.now() + Clock.delay("A gap", gaps == null ? fixedGap : gaps.next());
      if (time < end) {
        schedule(time);
      }
    }
  }

  private void schedule(double time) {
    if (!clock.takeLane(time, this)) {
      clock.schedule(time, this);
    }
  }
}
