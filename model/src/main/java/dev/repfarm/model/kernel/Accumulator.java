package dev.repfarm.model.kernel;

import dev.repfarm.model.Level;
import dev.repfarm.model.Rate;
import dev.repfarm.model.Recorder;
import dev.repfarm.model.Tally;
import dev.repfarm.model.draws.Gauge;

/** A recorder as the kernel sees it: a sum and a count, since the last cut. */
abstract class Accumulator implements Recorder {
  abstract double sum();

  abstract double count();

  /** Forgets the past, and keeps any present value. */
  abstract void restart();

  /** Checks a value that the model recorded. */
  static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("'" + name + "' must be a finite number, not " + value);
    }
    return value;
  }

  static final class Average extends Accumulator implements Tally {
    private final String name;
    private double sum;
    private long count;

    Average(String name) {
      this.name = name;
    }

    @Override
    public void add(double value) {
      addFinite(finite(name, value));
    }

    void addFinite(double value) {
      sum += value;
      count++;
    }

    @Override
    double sum() {
      return sum;
    }

    @Override
    double count() {
      return (double) count;
    }

    @Override
    void restart() {
      sum = 0;
      count = 0;
    }
  }

  /** A measure whose count is the time since it was made or last cut. */
  abstract static class Timed extends Accumulator {
    final String name;
    final Clock clock;
    double total;
    private double since;

    Timed(String name, Clock clock) {
      this.name = name;
      this.clock = clock;
      since = clock.now();
    }

    @Override
    double count() {
      return clock.now() - since;
    }

    @Override
    void restart() {
      total = 0;
      since = clock.now();
    }
  }

  static final class TimeAverage extends Timed implements Level, Gauge {
    private double value;
    private double changed;

    TimeAverage(String name, Clock clock) {
      super(name, clock);
      changed = clock.now();
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public double load() {
      return value;
    }

    @Override
    public double atLimit() {
      return value <= 0 ? 1 : 0;
    }

    @Override
    public void set(double newValue) {
      change(finite(name, newValue));
    }

    void change(double newValue) {
      double now = clock.now();
      total += value * (now - changed);
      changed = now;
      value = newValue;
    }

    @Override
    double sum() {
      return total + value * (clock.now() - changed);
    }

    @Override
    void restart() {
      super.restart();
      changed = clock.now();
    }
  }

  static final class Flow extends Timed implements Rate {
    Flow(String name, Clock clock) {
      super(name, clock);
    }

    @Override
    public void add(double amount) {
      total += finite(name, amount);
    }

    @Override
    double sum() {
      return total;
    }
  }
}
