package dev.repfarm.study.conclusion;

import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.run.FailureReport;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Leads a procedure to its result on the calling thread, storing nothing. */
public final class DirectRun {
  /** Keeps a task's recording small. */
  private static final long MOST_PER_TASK = 4096;

  private Study study;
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
        study = study.withAdded(need.added());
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
        return FailureReport.of(declined.reason());
      }
      ((Outcome.Completed) outcome)
          .slices()
          .get(0)
          .forEach(block -> evidence.add(series, prefix.design(), block));
    }
    return null;
  }
}
