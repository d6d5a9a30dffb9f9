package dev.repfarm.worker.java;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.simulator.Simulator;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Replications of one design, with the plain statistics that tests of models need. */
public record SampleModel(Observations rows) {
  public static final Horizon UNTIL_DONE = new Horizon.UntilDone();

  public static Job job(Sampling sampling, Horizon horizon) {
    return new Job(
        new ModelSource.BuiltIn("unused"),
        1,
        1,
        new Series(Series.MAIN, 0, sampling, horizon, true, false, false),
        null,
        false);
  }

  public static SampleModel of(
      Simulator model, Map<String, Object> parameters, Job job, long from, long to) {
    Slice slice = new Slice(0, "design", parameters, from, to);
    Recording recording = new Recording(from);
    for (long replication = from; replication < to; replication++) {
      model.replicate(job, slice, replication, recording);
    }
    assertThat(recording.blocks()).hasSize(1);
    return new SampleModel(recording.blocks().get(0));
  }

  public static SampleModel of(
      Simulator model, Map<String, Object> parameters, Horizon horizon, int replications) {
    return of(model, parameters, job(Sampling.INDEPENDENT, horizon), 0, replications);
  }

  /** Forty independent runs, each cut after a tenth of its length. */
  public static SampleModel steady(Simulator model, Map<String, Object> parameters, double length) {
    return of(model, parameters, new Horizon.Batches(length, length / 10, 1), 40);
  }

  private double[] column(int column) {
    return IntStream.range(0, rows.rows()).mapToDouble(row -> rows.cell(row, column)).toArray();
  }

  private int output(String name) {
    assertThat(rows.layout().outputs()).contains(name);
    return rows.layout().outputs().indexOf(name);
  }

  public double[] sums(String output) {
    return column(rows.layout().sumColumn(output(output)));
  }

  public double[] counts(String output) {
    return column(rows.layout().countColumn(output(output)));
  }

  public double[] control(String name) {
    assertThat(rows.layout().controls()).contains(name);
    return column(rows.layout().controlColumn(rows.layout().controls().indexOf(name)));
  }

  public double mean(String output) {
    return Arrays.stream(sums(output)).sum() / Arrays.stream(counts(output)).sum();
  }

  /** Of the total sum over the total count, taking rows as independent. */
  public double error(String output) {
    double mean = mean(output);
    double[] sums = sums(output);
    double[] counts = counts(output);
    double squares =
        IntStream.range(0, sums.length)
            .mapToDouble(i -> Math.pow(sums[i] - mean * counts[i], 2))
            .sum();
    return Math.sqrt(squares) / Arrays.stream(counts).sum();
  }

  /** Within four standard errors, which must themselves be small enough to show a fault. */
  public SampleModel agrees(String output, double truth) {
    return agrees(output, truth, 0);
  }

  public SampleModel agrees(String output, double truth, double errorOfTruth) {
    double error = Math.hypot(error(output), errorOfTruth);
    assertThat(mean(output)).as(output).isCloseTo(truth, within(4 * error + 1e-5 * truth));
    assertThat(error).as("the error of " + output).isLessThanOrEqualTo(0.025 * truth);
    return this;
  }

  public SampleModel hasCentredControls() {
    assertThat(rows.layout().controls()).isNotEmpty();
    for (String name : rows.layout().controls()) {
      double[] values = control(name);
      assertThat(Arrays.stream(values).sum())
          .as(name)
          .isCloseTo(0, within(4 * Math.sqrt(Arrays.stream(values).map(v -> v * v).sum())));
    }
    return this;
  }
}
