package dev.repfarm.worker.network.definition;

import static dev.repfarm.model.numeric.Numerals.plain;

import dev.repfarm.model.Range;
import dev.repfarm.protocol.task.ModelSource;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * A quantity that changes at set times. The first step begins at 0; all repeat if there is a
 * period.
 */
public final class Steps {
  private final double[] starts;
  private final double[] values;
  private final double period;

  /** The integral from 0 to the start of each step, and last to the end of the period. */
  private final double[] areas;

  private Steps(double[] starts, double[] values, double period) {
    this.starts = starts;
    this.values = values;
    this.period = values.length == 1 ? Double.POSITIVE_INFINITY : period;
    areas = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      double end = i + 1 < values.length ? starts[i + 1] : this.period;
      areas[i + 1] = areas[i] + (values[i] == 0 ? 0 : values[i] * (end - starts[i]));
    }
  }

  static Steps constant(double value) {
    return new Steps(new double[] {0}, new double[] {value}, Double.POSITIVE_INFINITY);
  }

  /** Reads a map from the time at which each step begins to its value. */
  static Steps read(Entry entry, double period, ToDoubleFunction<Entry> value) {
    TreeMap<Double, Double> steps = new TreeMap<>();
    entry
        .members()
        .forEach(
            (key, step) -> {
              double start =
                  ModelSource.Network.parameterIn(key) == null
                      ? time(key, step)
                      : entry.key(key).number(Range.atLeast(0));
              if (start >= period) {
                throw step.refuse(
                    "begins after the period of %s has ended. Remove it, or lengthen the period."
                        .formatted(plain(period)));
              }
              if (steps.put(start, value.applyAsDouble(step)) != null) {
                throw step.refuse("is a second step at time " + plain(start) + ". Remove one.");
              }
            });
    if (!steps.containsKey(0.0)) {
      throw entry.refuse("must have a step at time 0, as in {0: 2, 60: 5}.");
    }
    return new Steps(unboxed(steps.keySet()), unboxed(steps.values()), period);
  }

  private static double time(String key, Entry step) {
    double time;
    try {
      time = new BigDecimal(key.replace("_", "")).doubleValue();
    } catch (NumberFormatException e) {
      time = Double.NaN;
    }
    if (!(time >= 0 && Double.isFinite(time))) {
      throw step.refuse("must have as its key the time at which it begins, as in {0: 2, 60: 5}.");
    }
    return time;
  }

  private static double[] unboxed(Collection<Double> numbers) {
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }

  public boolean varies() {
    return values.length > 1;
  }

  /** The value in a step, counting on through the periods. */
  public double value(long step) {
    return values[(int) (step % values.length)];
  }

  /** When a step begins, counting on through the periods; infinity if it never does. */
  public double start(long step) {
    long periods = step / values.length;
    return (periods == 0 ? 0 : periods * period) + starts[(int) (step % values.length)];
  }

  /** The step that holds a time within the first period. */
  public int stepAt(double time) {
    return lastNotAbove(starts, time);
  }

  /** The integral from 0 to a time within the first period. */
  public double areaAt(double time) {
    int step = stepAt(time);
    return areas[step] + values[step] * (time - starts[step]);
  }

  /** The time from which the quantity is 0 for ever, or infinity. */
  double zeroFrom() {
    int step = values.length;
    while (step > 0 && values[step - 1] == 0) {
      step--;
    }
    boolean returns = step == values.length || (step > 0 && period < Double.POSITIVE_INFINITY);
    return returns ? Double.POSITIVE_INFINITY : starts[step];
  }

  /** The time at which the integral from 0 passes this area; infinity if it never does. */
  public double timeAtArea(double area) {
    double whole = areas[values.length];
    if (area < whole) {
      return timeInFirstPeriod(area);
    }
    if (period == Double.POSITIVE_INFINITY || whole == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double periods = Math.floor(area / whole);
    double rest = Math.min(Math.max(0, area - periods * whole), Math.nextDown(whole));
    return periods * period + timeInFirstPeriod(rest);
  }

  private double timeInFirstPeriod(double area) {
    int step = lastNotAbove(areas, area);
    return starts[step] + (area - areas[step]) / values[step];
  }

  private int lastNotAbove(double[] byStep, double bound) {
    int step = 0;
    for (int after = values.length; after - step > 1; ) {
      int middle = (step + after) >>> 1;
      if (byStep[middle] <= bound) {
        step = middle;
      } else {
        after = middle;
      }
    }
    return step;
  }
}
