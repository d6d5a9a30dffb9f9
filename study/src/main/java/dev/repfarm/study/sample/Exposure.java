package dev.repfarm.study.sample;

import dev.repfarm.protocol.observation.DrawColumn;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.procedure.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;

/** How much of each input one design's replications have met. */
public final class Exposure {
  /** Once so many hits of every input are in, nothing more is read. */
  public static final int PLENTY = 30;

  private static final int FIRST_READING = 256;
  private static final int FEWEST_SEEN = 3;

  /** From so many draws, a control with values on one side of zero alone is no accident. */
  private static final int FEWEST_FOR_SIDES = 20;

  /** In what way an input has not shown itself. */
  public enum Kind {
    RARE_VALUES,
    SELDOM_DRAWN,
    NEVER_DRAWN,
    /** Always below its mean, or always above: all that a control by itself can tell. */
    ONE_SIDED
  }

  /**
   * An input of which too little has been met.
   *
   * @param expected the hits that a sample of this size has on average, as far as is known
   */
  public record Lack(String input, Kind kind, long seen, double expected) {
    /** By what factor the sample must probably grow to have so many hits. */
    public double growthFor(int hits) {
      return Math.max(seen < FEWEST_SEEN ? 2 : 1, expected > 0 ? hits / expected : 0);
    }
  }

  private static final class Draws {
    boolean isControl;
    long above;
    long below;
    long idle;
    double rareSeen;
    double rareDue;
    double first = Double.NaN;
    boolean varied;
  }

  private final Map<String, Draws> inputs = new TreeMap<>();
  private long replications;
  private long rows;
  private double time;
  private double pending;

  /**
   * Takes in the first so many replications, or as many of them as show every input plentifully.
   */
  public Exposure readTo(Evidence evidence, Series series, int design, long count) {
    while (replications < count && (rows < FIRST_READING || !lacks(PLENTY).isEmpty())) {
      long end = Math.min(count, Math.max(FIRST_READING, 2 * replications));
      evidence.read(series, design, replications, end, this::add);
      replications = end;
    }
    return this;
  }

  private void add(Observations block) {
    Layout layout = block.layout();
    rows += block.rows();
    for (int c = 0; c < layout.controls().size(); c++) {
      if (!layout.controls().get(c).endsWith("^2")) {
        addControl(input(layout.controls().get(c)), block, c);
      }
    }
    for (int row = 0; row < block.rows(); row++) {
      time += block.span(row);
    }
    each(block, DrawColumn.IDLE, (name, value) -> input(name).idle += (long) value);
    each(block, DrawColumn.RARE_SEEN, (name, value) -> input(name).rareSeen += value);
    each(block, DrawColumn.RARE_DUE, (name, value) -> input(name).rareDue += value);
    each(block, DrawColumn.PENDING, (name, value) -> pending = Math.max(pending, value));
  }

  private static void addControl(Draws draws, Observations block, int control) {
    draws.isControl = true;
    for (int row = 0; row < block.rows(); row++) {
      double value = block.control(row, control);
      draws.above += value > 0 ? 1 : 0;
      draws.below += value < 0 ? 1 : 0;
      draws.first = Double.isNaN(draws.first) ? value : draws.first;
      draws.varied |= value != draws.first;
    }
  }

  private static void each(Observations block, DrawColumn kind, ObjDoubleConsumer<String> reader) {
    kind.each(
        block.layout(),
        (name, extra) -> {
          for (int row = 0; row < block.rows(); row++) {
            reader.accept(name, block.extra(row, extra));
          }
        });
  }

  private Draws input(String name) {
    return inputs.computeIfAbsent(name, unused -> new Draws());
  }

  /** The inputs that have had fewer hits than this: rare values, or rows with any draw. */
  public List<Lack> lacks(int hits) {
    List<Lack> lacks = new ArrayList<>();
    inputs.forEach(
        (name, draws) -> {
          long drawn = rowsWith(name);
          if (draws.rareDue > 0) {
            if (draws.rareDue < hits * (1 - 1e-6) || draws.rareSeen < FEWEST_SEEN) {
              lacks.add(new Lack(name, Kind.RARE_VALUES, (long) draws.rareSeen, draws.rareDue));
            }
          } else if (drawn < hits && drawn < rows / 4.0) {
            Kind kind = drawn == 0 ? Kind.NEVER_DRAWN : Kind.SELDOM_DRAWN;
            lacks.add(new Lack(name, kind, drawn, (double) drawn));
          } else if (draws.isControl
              && Math.min(draws.above, draws.below) == 0
              && drawn >= (draws.varied ? FEWEST_FOR_SIDES : FEWEST_SEEN)) {
            lacks.add(new Lack(name, Kind.ONE_SIDED, 0, 0));
          }
        });
    return lacks;
  }

  /** The rows in which an input was drawn. */
  public long rowsWith(String input) {
    Draws draws = inputs.get(input);
    return draws == null ? 0 : draws.isControl ? draws.above + draws.below : rows - draws.idle;
  }

  /** The longest mean time between the hits of an input, among those with at least so many. */
  public double longestGap(int hits) {
    double longest = 0;
    for (Map.Entry<String, Draws> input : inputs.entrySet()) {
      double due = input.getValue().rareDue;
      // As if draws fell at random, since a row shows only whether it had any.
      double draws =
          -StrictMath.log1p(-(double) rowsWith(input.getKey()) / (double) rows) * (double) rows;
      double rarest = due >= hits ? due : draws;
      longest = rarest >= hits ? Math.max(longest, time / rarest) : longest;
    }
    return longest;
  }

  /** The longest that a scheduled event still had to wait when a run ended. */
  public double pending() {
    return pending;
  }
}
