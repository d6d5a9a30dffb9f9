package dev.repfarm.study.inspection;

import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.result.State;
import dev.repfarm.study.sample.Schemes;
import java.util.List;

/** Stored studies whose observations a test writes down. */
final class Handmade {
  private Handmade() {}

  /** A study of one design, with one output; NaN is missing. */
  static Contrast.Side side(String id, String text, double... values) {
    Study study = Lab.parse(text + "\nreplications: " + values.length);
    Series series =
        Schemes.main(study, Schemes.sized(study, study.sampling().scheme(), values.length));
    Recording recording = new Recording(0);
    Layout layout = new Layout(List.of("value"), List.of());
    for (double value : values) {
      recording.add(
          layout,
          Double.isNaN(value) ? new double[] {0, 0, 1} : new double[] {value, 1, 1},
          1,
          1,
          0);
    }
    MemoryEvidence evidence = new MemoryEvidence();
    recording.blocks().forEach(block -> evidence.add(series, 0, block));
    Findings findings = Procedures.analyze(study, evidence, series);
    StoredStudy stored =
        new StoredStudy(
            id, study, "study.yaml", text, List.of(), List.of(series), findings.used(), evidence);
    return new Contrast.Side(
        stored, Results.of(study, State.DONE, findings, evidence, List.of()), study.designName(0));
  }
}
