package dev.repfarm.coordinator.csv;

import dev.repfarm.coordinator.conclusion.Results;
import dev.repfarm.coordinator.planning.Procedures;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.State;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Horizon;
import dev.repfarm.worker.task.Sampling;
import dev.repfarm.worker.task.Series;

/** The result of a study whose observations are those of a file. */
public final class Analysis {
  private Analysis() {}

  public static Result of(Study study, Sheet sheet) {
    Series series =
        new Series(
            Series.MAIN,
            0,
            Sampling.INDEPENDENT,
            new Horizon.UntilDone(),
            sheet.paired(),
            false,
            false);
    Findings findings = Procedures.analyze(study, sheet, series);
    return Results.of(study, State.DONE, findings, sheet, sheet.warnings());
  }
}
