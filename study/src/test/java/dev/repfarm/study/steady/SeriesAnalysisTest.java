package dev.repfarm.study.steady;

import static dev.repfarm.study.steady.SteadyLab.known;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.sample.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SeriesAnalysisTest {
  private static Findings analyze(String steady, int rows, IntToDoubleFunction value) {
    Study study = Lab.parse("{model: ar1, steady_state: {method: batch-means" + steady + "}}");
    Series series =
        new Series(
            Series.MAIN, 0, Sampling.INDEPENDENT, new Horizon.UntilDone(), true, false, false);
    Layout layout = new Layout(List.of("value"), List.of());
    Recording recording = new Recording(0);
    for (int row = 0; row < rows; row++) {
      recording.add(layout, new double[] {value.applyAsDouble(row), 1, 1}, 1, 1, 0);
    }
    MemoryEvidence evidence = new MemoryEvidence();
    recording.blocks().forEach(block -> evidence.add(series, 0, block));
    return Procedures.analyze(study, evidence, series);
  }

  private static Estimate value(Findings findings) {
    return Objects.requireNonNull(findings.designs().get(0).outputs().get("value"));
  }

  @Test
  void statedBatchesOfALongSeriesAreExact() {
    // Past the warm-up, the four batches hold 1, 2, 3 and 4.
    Estimate estimate =
        value(
            analyze(
                ", warmup: 7, batches: 4",
                100_007,
                row -> row < 7 ? 1e6 : 1 + Math.floorDiv(row - 7, 25_000)));
    assertThat(estimate.mean()).isCloseTo(2.5, within(1e-12));
    assertThat(estimate.stdError()).isCloseTo(Math.sqrt(5.0 / 12), within(1e-12));
  }

  @Test
  void aTransientIsCutOff() {
    Random random = new Random(1);
    Findings findings =
        analyze("", 50_000, row -> random.nextGaussian() + 20 * Math.exp(-row / 500.0));
    assertThat(Objects.requireNonNull(findings.section(SteadyStateReport.class)).warmup())
        .isBetween(2000.0, 8000.0);
    assertThat(value(findings).mean()).isCloseTo(0, within(4 * known(value(findings).stdError())));
  }

  @Test
  void aRisingSeriesHasNoSteadyState() {
    Random random = new Random(1);
    assertThat(analyze("", 5000, row -> random.nextGaussian() + row / 100.0).warnings())
        .extracting(Warning::code)
        .containsOnlyOnce("no-steady-state");
  }

  @Property(tries = 60, seed = "4")
  void aSeriesOfAnyLengthGivesItsMean(@ForAll @IntRange(min = 1, max = 70) int rows) {
    Random random = new Random(rows);
    double[] values = random.doubles(rows).toArray();
    for (String keys :
        List.of(
            "",
            ", interval: walsh",
            ", interval: fourier",
            ", batch_choice: walsh",
            ", batches: 12")) {
      assertThat(value(analyze(", warmup: 0" + keys, rows, row -> values[row])).mean())
          .isCloseTo(Arrays.stream(values).average().orElseThrow(), within(1e-12));
    }
  }

  @Property(tries = 30, seed = "4")
  void cellsNeverOutgrowTheirCapacityOrLoseARow(@ForAll @IntRange(min = 1, max = 2000) int rows) {
    Cells cells = new Cells(60);
    IntStream.rangeClosed(1, rows)
        .forEach(row -> cells.add(row % 7 == 0 ? new double[] {row, 1} : new double[] {row}));
    assertThat(cells.size()).isBetween(Math.min(rows, 31), 60);
    assertThat(Arrays.stream(cells.column(0)).sum()).isEqualTo(rows * (rows + 1) / 2.0);
    assertThat((int) Arrays.stream(cells.column(1)).sum()).isEqualTo(rows / 7);
  }
}
