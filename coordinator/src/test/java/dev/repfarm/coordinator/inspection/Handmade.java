package dev.repfarm.coordinator.inspection;

import dev.repfarm.coordinator.conclusion.Results;
import dev.repfarm.coordinator.planning.Procedures;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.procedure.MemoryEvidence;
import dev.repfarm.coordinator.result.State;
import dev.repfarm.coordinator.service.StoredStudy;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.coordinator.studyfile.StudyFiles;
import dev.repfarm.worker.observation.Layout;
import dev.repfarm.worker.observation.Recording;
import dev.repfarm.worker.task.Series;
import java.util.List;

/** Stored studies whose observations a test writes down. */
final class Handmade {
  private Handmade() {}

  /** A study of one design, with one output; NaN is missing. */
  static Contrast.Side side(String id, String text, double... values) {
    Study study = StudyFiles.parse(text + "\nreplications: " + values.length);
    Series series = Procedures.series(study, Series.MAIN).orElseThrow();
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
        stored,
        Results.of(study, State.DONE, findings, evidence, List.of()),
        study.designs().get(0).name());
  }
}
