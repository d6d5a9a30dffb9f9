package dev.repfarm.coordinator.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PythonStateTest {
  /** Lindley's recursion at a load of 0.8, with the work in the system as a level. */
  private static final String QUEUE =
      """
      import repfarm

      def model(run):
          now, work = 0.0, 0.0
          run.clock(lambda: now)
          gap, service = run.input("gap", repfarm.exponential(1.25)), run.input("service", repfarm.exponential(1))
          waits, level = run.tally("wait"), run.level("work")
          while now < run.length:
              waits.add(work)
              work += service()
              level.set(work)
              step = gap()
              now, work = now + step, max(0.0, work - step)
              level.set(work)

      repfarm.serve(model)
      """;

  @TempDir Path folder;

  @Test
  void aLevelWeighsTheDrawsAndTheWaitIsStillThatOfTheory() {
    StudyBench bench = new StudyBench(folder);
    bench.write("queue_model.py", QUEUE);
    String study =
        "model: {process: ["
            + StudyBench.PLAIN_PYTHON
            + ", queue_model.py], files: [queue_model.py]}\n"
            + "outputs: [wait]\nreplications: 60\nsteady_state: {length: 3000, warmup: 500}\n";

    Result weighed = bench.done(study);
    Result plain = bench.done(study + "controls: {state: false}\n");

    Estimate wait = weighed.designs().get(0).estimate("wait");
    assertThat(wait.controls()).contains("state");
    assertThat(wait.mean()).isCloseTo(4, within(4 * wait.stdError()));
    assertThat(wait.stdError()).isLessThan(plain.designs().get(0).estimate("wait").stdError() / 2);
    assertThat(weighed.digest()).isEqualTo(plain.digest());
  }
}
