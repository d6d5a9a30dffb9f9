package dev.repfarm.study.analysis;

import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;

/** The result of a study whose observations are those of a file. */
public final class SheetAnalysis {
  private SheetAnalysis() {}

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
