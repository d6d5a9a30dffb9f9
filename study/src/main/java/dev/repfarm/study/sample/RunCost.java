package dev.repfarm.study.sample;

import dev.repfarm.protocol.observation.Observations;

/**
 * What some runs of one design took.
 *
 * @param events where a program does not count its own, the values that its busiest tally recorded,
 *     or else its simulated time
 * @param counted the events that the model did count
 */
public record RunCost(long runs, double time, double events, double counted) {
  public static final RunCost NOTHING = new RunCost(0, 0, 0, 0);

  static RunCost of(Observations block, int run) {
    double time = block.simulatedTime(run);
    if (block.events(run) > 0) {
      return new RunCost(1, time, (double) block.events(run), (double) block.events(run));
    }
    double most = -1;
    for (int output = 0; output < block.layout().outputs().size(); output++) {
      double values = 0;
      double span = 0;
      for (int row = block.firstRow(run); row < block.endRow(run); row++) {
        values += block.count(row, output);
        span += block.span(row);
      }
      boolean isLevel = Math.abs(values - span) <= 1e-9 * span;
      boolean isOneNumberARow = values == block.endRow(run) - block.firstRow(run);
      most = isLevel || isOneNumberARow ? most : Math.max(most, values);
    }
    return new RunCost(1, time, most < 0 ? time : most, 0);
  }

  public RunCost plus(RunCost other) {
    return new RunCost(
        runs + other.runs, time + other.time, events + other.events, counted + other.counted);
  }
}
