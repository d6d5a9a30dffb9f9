package dev.repfarm.coordinator.scheduler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.inference.RunningEstimates;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.sample.Schemes;
import dev.repfarm.worker.running.TaskRunner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrowingDesignsTest {
  private static final int ROUNDS = 3;
  private static final Study STUDY =
      StudyFiles.parse("{model: normal, parameters: {sd: 0.001}, compare: {with: none}}")
          .withRoomFor(ROUNDS);

  @TempDir Path data;

  /** Each round adds a design whose mean is ten more than the last one's estimate. */
  private static final class Climb implements Procedure {
    private final List<Design> added = new ArrayList<>();
    private boolean begun;

    @Override
    public Step advance(Evidence evidence) {
      if (begun) {
        Findings findings = soFar(evidence);
        if (added.size() == ROUNDS) {
          return new Step.Conclude(findings, true);
        }
        double last = findings.designs().get(added.size()).outputs().get("value").mean();
        added.add(new Design("round " + added.size(), Map.of("mean", last + 10, "sd", 0.001)));
      }
      begun = true;
      return new Step.Need(
          "climbing", feed().prefixes(counts()), List.of(), 0, 1, List.copyOf(added));
    }

    @Override
    public Findings soFar(Evidence evidence) {
      return new RunningEstimates(STUDY.withAdded(added), feed()).soFar(evidence, counts(), -1);
    }

    private Feed feed() {
      return new Feed(STUDY, Schemes.main(STUDY, Sampling.INDEPENDENT));
    }

    private long[] counts() {
      return LongStream.generate(() -> 50).limit(1 + added.size()).toArray();
    }
  }

  @Test
  void designsThatAProcedureAddsAreRunAndStoredThroughACrash() {
    try (SchedulerRig rig = new SchedulerRig(data, 1);
        TaskRunner runner = new TaskRunner(hash -> null)) {
      rig.procedures = study -> new Climb();
      rig.crash(0);
      rig.addWorker(1, SchedulerRig.SECOND / 5);
      long id = rig.submit(STUDY, Timing.NOW);
      rig.runFor(25 * SchedulerRig.SECOND);
      assertThat(rig.row(id).designs()).isBetween(2, ROUNDS);
      rig.crash(SchedulerRig.SECOND);

      Result result = rig.finish(id);

      assertThat(result.designs().get(ROUNDS).mean("value")).isCloseTo(10.0 * ROUNDS, within(0.01));
      assertThat(result.digest())
          .isEqualTo(new DirectRun(STUDY, runner::run, List.of()).run(new Climb()).digest());
      assertThat(rig.store.catalogue().plan(id).designNames())
          .containsExactly("default", "round 0", "round 1", "round 2");
    }
  }
}
