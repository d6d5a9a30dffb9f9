package dev.repfarm.model.kernel;

import static dev.repfarm.model.numeric.Numerals.plain;

import dev.repfarm.model.Model;
import dev.repfarm.model.Regeneration;
import java.util.List;

/** Drives one model once, by one of four methods, and then holds what it recorded. */
public final class Replication {
  private final ModelRun run;
  private final Clock clock;
  private final RecordedRows sheet;
  private final long mostEvents;
  private boolean weighs;

  Replication(ModelRun run, long mostEvents) {
    this.run = run;
    this.mostEvents = mostEvents;
    clock = run.clock;
    sheet = run.sheet;
  }

  /** Has the run follow these outputs over time. Call it before the run. */
  public void follow(List<String> outputs, double every, int mostPoints) {
    sheet.curves = new CurveRecorder(outputs, every, mostPoints, clock, sheet);
  }

  /** Has the run record state controls too. Call it before the run. */
  public void weighByState() {
    weighs = true;
  }

  private void build(Model model, boolean inBatches) {
    model.build(run);
    if (weighs) {
      run.weighDraws(inBatches);
    }
  }

  private void runBefore(double time) {
    if (sheet.curves == null) {
      clock.runBefore(time);
    } else {
      sheet.curves.runBefore(time);
    }
  }

  /** Builds the model and runs no event, to learn what it declares. */
  public void declare(Model model) {
    model.build(run);
  }

  /** Runs until the model ends by itself, giving one row. */
  public void runUntilDone(Model model) {
    build(model, false);
    if (run.isEndless()) {
      throw new IllegalStateException(
          "The model never ends by itself. Give the study a steady_state, or the model a way to stop");
    }
    clock.giveUpAfter(mostEvents);
    runBefore(Double.POSITIVE_INFINITY);
    if (clock.stopTime() < Double.POSITIVE_INFINITY) {
      clock.moveTo(clock.stopTime());
    }
    sheet.closeLastRow(clock.now());
  }

  /** Gives a row for each equal span after the warm-up. An event on an edge is in the later row. */
  public void runBatches(Model model, double length, double warmup, int batches) {
    build(model, true);
    sheet.built();
    if (warmup > 0) {
      advanceTo(warmup, length);
      sheet.restart(warmup);
    }
    for (int batch = 1; batch < batches; batch++) {
      advanceTo(warmup + (length - warmup) * batch / batches, length);
      sheet.closeRow(clock.now());
    }
    advanceTo(length, length);
    sheet.note("pending:event", Math.max(0, clock.latestTime() - length));
    sheet.closeLastRow(length);
  }

  private void advanceTo(double time, double length) {
    runBefore(time);
    if (clock.stopTime() < time) {
      throw new IllegalStateException(
          ("The model stops itself at time %s, before the run length of %s. Leave steady_state out"
                  + " of the study, or let the model run on")
              .formatted(plain(clock.stopTime()), plain(length)));
    }
    clock.moveTo(time);
  }

  /**
   * Gives a row for every {@code cyclesPerRow} cycles, until one closes {@code length} or more
   * after the first regeneration point.
   */
  public void runCycles(Model model, double length, int cyclesPerRow, double giveUpAt) {
    Cycles cycles = new Cycles(length, cyclesPerRow);
    run.onRegeneration(cycles);
    build(model, false);
    sheet.built();
    if (!run.regenerates()) {
      throw new IllegalStateException(
          "The model marks no regeneration points. Use the method batch-means, or call run.regeneration()");
    }
    runBefore(giveUpAt);
    if (!cycles.finished) {
      throw new IllegalStateException(
          ("The model regenerated %s times by time %s, too seldom to finish its cycles. Use the "
                  + "method batch-means, or mark a state that recurs more often")
              .formatted(cycles.marks, plain(Math.rint(clock.now()))));
    }
  }

  public RecordedRows sheet() {
    return sheet;
  }

  public boolean isEndless() {
    return run.isEndless();
  }

  public boolean regenerates() {
    return run.regenerates();
  }

  public double simulatedTime() {
    return clock.now();
  }

  public long events() {
    return clock.events();
  }

  private final class Cycles implements Regeneration {
    private final double length;
    private final int cyclesPerRow;
    private double start;
    private long marks;
    private boolean finished;

    Cycles(double length, int cyclesPerRow) {
      this.length = length;
      this.cyclesPerRow = cyclesPerRow;
    }

    @Override
    public boolean mark() {
      double now = clock.now();
      long completed = marks++;
      if (finished || completed % cyclesPerRow != 0) {
        return true;
      }
      if (completed == 0) {
        start = now;
        sheet.restart(now);
      } else if (now - start < length) {
        sheet.closeRow(now);
      } else {
        sheet.closeLastRow(now);
        finished = true;
        clock.stopAt(now);
      }
      return true;
    }
  }
}
