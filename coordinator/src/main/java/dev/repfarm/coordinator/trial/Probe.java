package dev.repfarm.coordinator.trial;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.PackedObservations;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.run.FailureReport;
import dev.repfarm.worker.simulator.ReplicationFailed;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One load of a study's model, which runs chosen replications as a worker would. */
final class Probe implements AutoCloseable {

  private final String path;
  private final long patienceMillis;
  private final ModelSite.Runner runner;

  /** The trial can go no further. With no failure, a replication outlasted the patience. */
  static final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient @Nullable FailureReport failure;

    Halt(@Nullable FailureReport failure) {
      this.failure = failure;
    }
  }

  Probe(Submission submission, String path, Duration patience, ModelSite site) {

    this.path = path;
    this.patienceMillis = patience.toMillis();
    this.runner = site.runner(submission.contents()::get);
  }

  /** Runs the same replications of each design, in turn. */
  Outcome.Completed run(Study study, Series series, List<Integer> designs, long from, long to) {
    Job job = study.job(series);
    Long own = job.replicationMillis();
    boolean hurried = own == null || own > patienceMillis;
    Job limited =
        new Job(
            job.model(),
            job.seed(),
            job.designs(),
            series,
            hurried ? Long.valueOf(patienceMillis) : own,
            job.skipFailures(),
            job.wanted());
    Outcome outcome =
        runner.run(
            new Task(
                0,
                limited,
                designs.stream().map(design -> study.slice(series, design, from, to)).toList()));
    if (outcome instanceof Outcome.Declined declined) {
      throw new Halt(FailureReport.of(declined.reason()));
    }
    List<Failure> failures =
        outcome instanceof Outcome.Failed failed
            ? List.of(failed.failure())
            : ((Outcome.Completed) outcome).skipped();
    String overdue = ReplicationFailed.overdue(patienceMillis, "").getMessage();
    if (hurried && failures.stream().anyMatch(failure -> failure.cause().equals(overdue))) {
      throw new Halt(null);
    }
    if (outcome instanceof Outcome.Completed completed) {
      return completed;
    }
    throw new Halt(Results.failure(study, series, failures.get(0), List.of(path)));
  }

  /** The first replication of the design, as bytes to compare. */
  byte[] first(Study study, Series series, int design) {
    return comparable(run(study, series, List.of(design), 0, 1).slices().get(0));
  }

  /** Extras are left out, since a note may quote a line of the model's log. */
  static byte[] comparable(List<Observations> blocks) {
    return PackedObservations.pack(blocks.stream().map(Observations::withoutExtras).toList());
  }

  @Override
  public void close() {
    runner.close();
  }
}
