package dev.repfarm.study.steady;

import dev.repfarm.protocol.task.Series;
import dev.repfarm.stats.regrouping.Regrouping;
import dev.repfarm.stats.warmup.Growth;
import dev.repfarm.stats.warmup.Transient;
import dev.repfarm.study.batching.LongRunFits;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.inference.Cautions;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.Cells;
import dev.repfarm.study.sample.ColumnIndex;
import dev.repfarm.study.sample.LongRuns;
import dev.repfarm.study.sample.OutputCells;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Batch means for one long run of each design that was observed elsewhere. The rows are read twice,
 * in constant memory: first for the warm-up and their number, then into cells of equal size.
 */
public final class SeriesAnalysis {
  private static final int STEPS = 512;
  private static final int CELLS = 960;
  private static final int WELCH_RADIUS = 8;

  private final Study study;
  private final SteadyState steady;
  private final Evidence evidence;
  private final Series series;
  private final List<SteadyStateReport.WelchCurve> welch = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private double cut;
  private double length;

  /**
   * A design's replications are consecutive pieces of its run, and the warm-up is in rows' spans.
   */
  public SeriesAnalysis(Study study, Evidence evidence, Series series) {
    this.study = study;
    steady = study.get(StudyKeys.STEADY_STATE);
    this.evidence = evidence;
    this.series = series;
  }

  public Findings findings() {
    int designs = study.designs().size();
    for (int d = 0; d < designs; d++) {
      survey(d);
    }
    double warmup = Objects.requireNonNullElse(steady.warmup(), Math.ceil(cut));
    List<LongRuns> samples = IntStream.range(0, designs).mapToObj(d -> after(d, warmup)).toList();
    LongRunFits analysis = new LongRunFits(study, series, samples, List.of(), -1);
    Findings findings =
        analysis.findings(
            IntStream.range(0, designs)
                .mapToObj(d -> new Prefix(series, d, evidence.available(series, d)))
                .toList());
    List<String> steps = new ArrayList<>();
    steps.add(
        (warmup == 0
                ? "No row was discarded"
                : "The first %s went as the warm-up"
                    .formatted(Figures.count((long) Math.ceil(warmup), "row")))
            + (steady.warmup() == null ? ", by MSER." : ", as given."));
    steps.addAll(Narrative.of(study, steady, analysis));
    for (Warning warning : findings.warnings()) {
      if (warnings.stream().noneMatch(known -> known.code().equals(warning.code()))) {
        warnings.add(forRows(warning));
      }
    }
    return findings
        .withWarnings(warnings)
        .with(
            new SteadyStateReport(
                steady.method().keyword(),
                length,
                warmup,
                steady.warmup() == null,
                1,
                welch,
                steps));
  }

  /** There is no study file to change. */
  private static Warning forRows(Warning warning) {
    return warning.reworded(
        warning
            .message()
            .replaceAll(
                "For longer runs, .*?length\\.|Raise steady_state\\.length\\.",
                "Observe a longer series.")
            .replace("steady_state.", "--"));
  }

  /** The first pass, which finds MSER's latest cut. */
  private void survey(int design) {
    LongRuns sample = new LongRuns(SteadyState.Method.BATCH_MEANS, 1, 0, STEPS);
    read(design, sample.columns, sample::append);
    double[] spans = sample.cells.column(ColumnIndex.SPAN);
    length = Math.max(length, Arrays.stream(spans).sum());
    for (String name : LongRunFits.outputs(study, List.of(sample))) {
      OutputCells output = OutputCells.of(sample, name);
      if (output == null || steady.warmup() != null || spans.length < Regrouping.FEWEST) {
        continue;
      }
      welch.add(Settling.curve(output, study.designName(design), spans[0], WELCH_RADIUS));
      Transient found = Transient.of(output.values, 1);
      // As in a study, go past the point at which the transient sinks into the noise.
      int steps = Math.min(spans.length / 2, found.cut() * 3 / 2);
      cut = Math.max(cut, Arrays.stream(spans, 0, steps).sum());
      if (!found.settled() && Growth.isSteady(output.values) && warnings.isEmpty()) {
        warnings.add(
            WarningCode.NO_STEADY_STATE.saying(
                "The series has no steady state: "
                    + Cautions.place(study, design, name)
                    + " keeps growing from its start to its end. Check whether the system is overloaded."));
      }
    }
  }

  /** The second pass. A first look at the spans alone counts the rows that are kept. */
  private LongRuns after(int design, double warmup) {
    long[] rows = new long[2];
    double[] elapsed = {0};
    evidence.read(
        series,
        design,
        0,
        evidence.available(series, design),
        block -> {
          for (int row = 0; row < block.rows(); row++) {
            rows[elapsed[0] < warmup ? 0 : 1]++;
            elapsed[0] += block.span(row);
          }
        });
    if (rows[1] == 0 && rows[0] > 0) {
      throw new BadInput(
          "A warm-up of %s leaves nothing of the %s. Shorten it."
              .formatted(Figures.number(warmup), Figures.count((long) elapsed[0], "row")));
    }
    int batches = Objects.requireNonNullElse(steady.batches(), 1);
    // Where rows are few each is a cell, since cells of one and of two rows would not be alike.
    long cells = rows[1] <= 16L * CELLS ? rows[1] : (long) batches * Math.max(1, CELLS / batches);
    LongRuns sample = new LongRuns(SteadyState.Method.BATCH_MEANS, 1, 0, 16 * CELLS);
    read(design, sample.columns, new Cutter(sample, rows[0], rows[1], cells));
    return sample;
  }

  private void read(int design, ColumnIndex columns, Consumer<double[]> rows) {
    evidence.read(
        series,
        design,
        0,
        evidence.available(series, design),
        block -> {
          columns.expect(block.layout());
          for (int row = 0; row < block.rows(); row++) {
            rows.accept(columns.read(block, row));
          }
        });
  }

  /** Drops the first rows, and adds the rest up into so many cells. */
  private static final class Cutter implements Consumer<double[]> {
    private final LongRuns sample;
    private final long kept;
    private final long cells;
    private long index;
    private double[] cell = new double[0];

    Cutter(LongRuns sample, long dropped, long kept, long cells) {
      this.sample = sample;
      this.kept = kept;
      this.cells = cells;
      index = -dropped;
    }

    @Override
    public void accept(double[] row) {
      if (++index > 0) {
        cell = Cells.plus(cell, row, 1);
        if (index == (sample.cells.rows() + 1) * kept / cells) {
          sample.append(cell);
          Arrays.fill(cell, 0);
        }
      }
    }
  }
}
