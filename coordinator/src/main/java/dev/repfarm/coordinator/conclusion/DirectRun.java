package dev.repfarm.coordinator.conclusion;

import dev.repfarm.coordinator.procedure.MemoryEvidence;
import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.procedure.Procedure;
import dev.repfarm.coordinator.procedure.Step;
import dev.repfarm.coordinator.result.FailureReport;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.State;
import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Outcome;
import dev.repfarm.worker.task.Series;
import dev.repfarm.worker.task.Slice;
import dev.repfarm.worker.task.Task;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Leads a procedure to its result on the calling thread, storing nothing. */
public final class DirectRun {
  /** Keeps a task's recording small. */
  private static final long MOST_PER_TASK = 4096;

  private final Study study;
  private final Function<Task, Outcome> worker;
  private final List<String> replayTarget;
  private final MemoryEvidence evidence = new MemoryEvidence();
  private long tasks;

  /** The target is what a failure's {@code replay} command is given to find the study. */
  public DirectRun(Study study, Function<Task, Outcome> worker, List<String> replayTarget) {
    this.study = study;
    this.worker = worker;
    this.replayTarget = replayTarget;
  }

  public Result run(Procedure procedure) {
    try {
      Step step = procedure.advance(evidence);
      while (step instanceof Step.Need need) {
        for (Prefix prefix : need.needed()) {
          FailureReport failure = observe(prefix);
          if (failure != null) {
            return Results.failed(study, failure);
          }
        }
        step = procedure.advance(evidence);
      }
      Step.Conclude end = (Step.Conclude) step;
      return Results.of(
          study,
          end.reachedGoal() ? State.DONE : State.STOPPED,
          end.findings(),
          evidence,
          List.of());
    } catch (BadInput fault) {
      return Results.failed(study, Results.failure(fault));
    }
  }

  /** Runs what the prefix still lacks, and returns what went wrong, if anything did. */
  private @Nullable FailureReport observe(Prefix prefix) {
    Series series = prefix.series();
    for (long from = evidence.available(series, prefix.design());
        from < prefix.replications();
        from += MOST_PER_TASK) {
      Slice slice =
          study.slice(
              series, prefix.design(), from, Math.min(prefix.replications(), from + MOST_PER_TASK));
      Outcome outcome = worker.apply(new Task(tasks++, study.job(series), List.of(slice)));
      if (outcome instanceof Outcome.Failed failed) {
        return Results.failure(study, series, failed.failure(), replayTarget);
      }
      if (outcome instanceof Outcome.Declined declined) {
        return new FailureReport(declined.reason(), null, null, null, "", null, false);
      }
      ((Outcome.Completed) outcome)
          .slices()
          .get(0)
          .forEach(block -> evidence.add(series, prefix.design(), block));
    }
    return null;
  }
}
