package dev.repfarm.coordinator.replay;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.PackedObservations;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.worker.running.TaskRunner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs single replications of a study again. */
public final class Replayer {
  private final Study study;
  private final Blobs blobs;
  private final List<Series> known;
  private final Evidence stored;

  /** Of the known series on the main stream, the last is taken to be the main sample. */
  public Replayer(Study study, Blobs blobs, List<Series> known, Evidence stored) {
    this.study = study;
    this.blobs = blobs;
    this.known = known;
    this.stored = stored;
  }

  /** A null series is the main sample, and a null design the only one. */
  public Replay replay(@Nullable String seriesName, @Nullable String designName, long replication) {
    int design = design(designName);
    if (replication < 0 || replication >= Integer.MAX_VALUE) {
      throw new BadInput("--replication is counted from 0, and cannot be " + replication + ".");
    }
    try (TaskRunner runner = new TaskRunner(blobs)) {
      Series series = series(seriesName, runner);
      Slice slice = study.slice(series, design, replication, replication + 1);
      Outcome outcome = runner.run(new Task(0, study.job(series), List.of(slice)));
      if (outcome instanceof Outcome.Declined declined) {
        return failed(series, slice, new Failure(design, replication, declined.reason(), ""));
      }
      if (outcome instanceof Outcome.Failed failed) {
        return failed(series, slice, failed.failure());
      }
      Outcome.Completed completed = (Outcome.Completed) outcome;
      return completed.skipped().isEmpty()
          ? ran(series, slice, completed.slices().get(0).get(0))
          : failed(series, slice, completed.skipped().get(0));
    }
  }

  private int design(@Nullable String name) {
    List<String> names = study.designNames();
    if (name == null && names.size() > 1) {
      throw new BadInput(
          "The study has several designs. Name one, as in --design '" + names.get(0) + "'.");
    }
    if (name != null && !names.contains(name)) {
      throw new BadInput(
          "--design: There is no design '" + name + "'. " + Spelling.suggest(name, names));
    }
    return name == null ? 0 : names.indexOf(name);
  }

  /**
   * How a series is run can rest on earlier ones, so one that is not stored is found by running up
   * to it.
   */
  private Series series(@Nullable String name, TaskRunner runner) {
    Predicate<Series> wanted =
        series -> name == null ? series.isMainSample() : series.name().equals(name);
    List<Series> seen = new ArrayList<>(known);
    if (seen.stream().noneMatch(wanted)) {
      Function<Task, Outcome> untilFound =
          task -> {
            seen.add(task.job().series());
            return wanted.test(task.job().series())
                ? new Outcome.Declined(task.id(), "Found")
                : runner.run(task);
          };
      new DirectRun(study, untilFound, List.of()).run(Procedures.of(study));
    }
    return seen.stream()
        .filter(wanted)
        .reduce((earlier, later) -> later)
        .orElseThrow(
            () ->
                new BadInput(
                    "--series: The study does not reach "
                        + (name == null ? "its main sample" : "a series '" + name + "'")
                        + ". It has: "
                        + seen.stream()
                            .map(Series::name)
                            .distinct()
                            .collect(Collectors.joining(", "))
                        + "."));
  }

  private Replay failed(Series series, Slice slice, Failure failure) {
    return new Replay(
        slice.designName(),
        series.name(),
        slice.from(),
        study.seed(),
        Map.of(),
        Map.of(),
        null,
        failure.cause(),
        failure.log());
  }

  private Replay ran(Series series, Slice slice, Observations block) {
    Layout layout = block.layout();
    double[] totals = new double[layout.width()];
    for (int row = 0; row < block.rows(); row++) {
      for (int column = 0; column < totals.length; column++) {
        totals[column] += block.cell(row, column);
      }
    }

    Map<String, Double> controls = new LinkedHashMap<>();
    for (int c = 0; c < layout.controls().size(); c++) {
      controls.put(layout.controls().get(c), totals[layout.controlColumn(c)]);
    }
    return new Replay(
        slice.designName(),
        series.name(),
        slice.from(),
        study.seed(),
        block.outputs(0),
        controls,
        matches(series, slice, block),
        null,
        "");
  }

  private @Nullable Boolean matches(Series series, Slice slice, Observations block) {
    if (stored.available(series, slice.design()) < slice.to()) {
      return null;
    }
    List<Observations> kept = new ArrayList<>();
    stored.read(
        series, slice.design(), slice.from(), slice.to(), each -> kept.add(each.withoutExtras()));
    return Arrays.equals(
        PackedObservations.pack(kept), PackedObservations.pack(List.of(block.withoutExtras())));
  }
}
