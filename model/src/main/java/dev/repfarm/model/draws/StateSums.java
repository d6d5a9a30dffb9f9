package dev.repfarm.model.draws;

import java.util.Arrays;
import java.util.List;

/**
 * One replication's state controls since the last cut.
 *
 * <p>In steady state they include how each gauge, and its square, changed between the ends of the
 * row. That has expectation zero once the run has settled, and is most of what the weighed draws
 * leave. Before then it measures what is left of the start.
 */
public final class StateSums {
  private final StatePlan plan;
  private final Gauge[] gauges;
  private final WeighedDraws[] draws;
  private final double[] loadsAtCut;

  public StateSums(StatePlan plan, List<Gauge> declared) {
    this.plan = plan;
    gauges = declared.toArray(new Gauge[0]);
    draws = new WeighedDraws[plan.inputs.size()];
    for (int i = 0; i < draws.length; i++) {
      Gauge[] own = new Gauge[plan.gaugesOf[i].length];
      for (int g = 0; g < own.length; g++) {
        own[g] = gauges[plan.gaugesOf[i][g]];
      }
      draws[i] = new WeighedDraws(plan.inputs.get(i), own);
    }
    loadsAtCut = new double[plan.ends ? gauges.length : 0];
    noteLoads();
  }

  public WeighedDraws ofInput(int input) {
    return draws[input];
  }

  public List<String> columns() {
    return plan.columns();
  }

  public void restart() {
    for (WeighedDraws each : draws) {
      each.restart();
    }
    noteLoads();
  }

  private void noteLoads() {
    Arrays.setAll(loadsAtCut, g -> gauges[g].load());
  }

  /** The columns as they now stand. One that has overflowed is no control. */
  public double[] row() {
    double[] row = new double[columns().size()];
    int at = 0;
    for (WeighedDraws each : draws) {
      at = each.copyTo(row, at);
    }
    for (int g = 0; g < loadsAtCut.length; g++) {
      double load = gauges[g].load();
      row[at++] = load - loadsAtCut[g];
      row[at++] = (load - loadsAtCut[g]) * (load + loadsAtCut[g]);
    }
    for (int c = 0; c < row.length; c++) {
      row[c] = Double.isFinite(row[c]) ? row[c] : 0;
    }
    return row;
  }
}
