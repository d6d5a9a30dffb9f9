package dev.repfarm.coordinator.trial;

import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import java.time.Duration;

/** Tries a study on a few replications, on the calling thread, storing nothing. */
public final class Trials {
  private Trials() {}

  /** What the model declares under the first design. */
  public static Description describe(Submission submission) {
    return describe(submission, new LocalSite());
  }

  public static Description describe(Submission submission, ModelSite site) {
    Study study = submission.study();
    try (ModelLoader.Loaded simulator = site.open(study.model(), submission.contents()::get)) {
      return simulator.describe(study.designs().get(0).parameters());
    }
  }

  /**
   * Times a few replications, waiting no longer than the patience for any one.
   *
   * @throws BadInput if no procedure can run the study as it is written
   */
  public static TrialReport estimate(Submission submission, Duration patience, ModelSite site) {
    return new Trial(submission, submission.fileName(), patience, site).run(false);
  }

  /** Also repeats replications, to expose hidden state or an ignored seed. */
  public static TrialReport check(Submission submission, Duration patience) {
    return check(submission, submission.fileName(), patience);
  }

  /** The same, with the path by which a failure's {@code replay} command is to find the study. */
  public static TrialReport check(Submission submission, String path, Duration patience) {
    return new Trial(submission, path, patience, new LocalSite()).run(true);
  }
}
