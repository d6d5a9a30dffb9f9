package dev.repfarm.study.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.model.Model;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.result.Warning;
import dev.repfarm.worker.java.JavaSimulator;
import dev.repfarm.worker.running.TaskRunner;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Runs studies in this JVM, on the built-in models or on one written for a test. */
final class SteadyLab {
  private static final TaskRunner RUNNER = new TaskRunner(hash -> null);

  private SteadyLab() {}

  static Result run(String text) {
    return run(Lab.parse(text));
  }

  static Result run(Study study) {
    return new DirectRun(study, RUNNER::run, List.of()).run(Procedures.of(study));
  }

  /** The keys are those of a study file, less the model. */
  static Result run(Supplier<Model> model, String keys) {
    Study study = Lab.parse("{model: ar1, " + keys + "}");
    Simulator simulator = new JavaSimulator(model);
    return new DirectRun(study, task -> run(simulator, task), List.of()).run(Procedures.of(study));
  }

  static Outcome run(Task task) {
    return RUNNER.run(task);
  }

  private static Outcome run(Simulator simulator, Task task) {
    Slice slice = task.slices().get(0);
    Recording recording = new Recording(slice.from());
    for (long r = slice.from(); r < slice.to(); r++) {
      try {
        simulator.replicate(task.job(), slice, r, recording);
      } catch (ReplicationFailed failed) {
        if (!task.job().skipFailures()) {
          return new Outcome.Failed(
              task.id(), new Failure(slice.design(), r, String.valueOf(failed.getMessage()), ""));
        }
        recording.skip();
      }
    }
    return new Outcome.Completed(task.id(), List.of(recording.blocks()), List.of(), 0);
  }

  /** The study under the seeds 1, 2, 3, .... */
  static List<Result> repeat(String text, int repeats) {
    Study study = Lab.parse(text);
    return LongStream.rangeClosed(1, repeats).mapToObj(seed -> run(study.withSeed(seed))).toList();
  }

  /** Fails if the share of results is more than three standard errors below the promised one. */
  static void assertRate(List<Result> results, double promised, Predicate<Result> holds) {
    double rate = (double) results.stream().filter(holds).count() / results.size();
    assertThat(rate)
        .isGreaterThan(promised - 3 * Math.sqrt(promised * (1 - promised) / results.size()));
  }

  static Estimate estimate(Result result, String output) {
    return Objects.requireNonNull(result.designs().get(0).outputs().get(output), result.verdict());
  }

  static SteadyStateReport report(Result result) {
    return Objects.requireNonNull(result.steadyState(), result.verdict());
  }

  static double known(@Nullable Double value) {
    return Objects.requireNonNull(value);
  }

  static boolean covers(Estimate estimate, double truth) {
    return known(estimate.low()) <= truth && truth <= known(estimate.high());
  }

  /** Fails if the estimate is more than four of its standard errors from the truth. */
  static void assertNear(Estimate estimate, double truth) {
    assertThat(estimate.mean()).isCloseTo(truth, within(4 * known(estimate.stdError())));
  }

  static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  static String warning(Result result, String code) {
    assertThat(codes(result)).as(result.verdict()).contains(code);
    return result.warnings().get(codes(result).indexOf(code)).message();
  }
}
