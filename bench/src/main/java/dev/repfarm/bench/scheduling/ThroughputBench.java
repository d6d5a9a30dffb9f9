package dev.repfarm.bench.scheduling;

import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import dev.repfarm.coordinator.service.LocalRun;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.result.State;
import dev.repfarm.worker.loading.Simulators;
import dev.repfarm.worker.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What scheduling, storing and analysing cost beside the replications themselves. */
@Command(
    name = "throughput",
    description =
        "Replications of 10 microseconds and 1 ms on 2 threads, stored, beside a bare loop.")
public final class ThroughputBench implements Callable<Integer> {
  private static final int THREADS = 2;
  private static final int BARE_STRETCH = 1000;
  private static final double GUESSED_SECONDS_A_CUSTOMER = 1e-8;
  private static final double TRIAL_CPU_SECONDS = 1;
  private static final int TRIALS = 3;
  private static final Series SERIES =
      new Series(Series.MAIN, 0, Sampling.INDEPENDENT, new Horizon.UntilDone(), true, false, false);

  @Option(names = "--seconds", description = "Of each timed run. Default: ${DEFAULT-VALUE}.")
  private double seconds = 3;

  @Option(names = "--pairs", description = "Of runs to time. Default: ${DEFAULT-VALUE}.")
  private int pairs = 3;

  @Option(names = "--skip-cost", description = "Leave out the coordinator's cost for each task.")
  private boolean skipCost;

  @Mixin private PostgresOption postgres = new PostgresOption();

  @Override
  public Integer call() throws IOException {
    try (Scratch scratch = Scratch.create()) {
      if (postgres.wanted) {
        compareStores(
            scratch.path().resolve("sqlite"), postgres.prepare(scratch.path().resolve("postgres")));
        return 0;
      }
      compare(10e-6, 80, scratch.path());
      compare(1e-3, 95, scratch.path());
      if (!skipCost) {
        TaskCost.print(scratch.path());
      }
    }
    return 0;
  }

  private void compare(double secondsEach, int target, Path data) {
    long replications = Math.round(THREADS * seconds / secondsEach);
    // Once untimed, so that both sides are compiled before a replication's length is set.
    stored(lindley(customersTaking(secondsEach), replications), data);
    Submission submission = lindley(customersTaking(secondsEach), replications);
    double[] shares = new double[pairs];
    double[] cpuShares = new double[pairs];
    double[] micros = new double[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      Took bare = Took.of(() -> bare(submission.study()));
      Took stored = Took.of(() -> stored(submission, data));
      shares[pair] = bare.seconds() / stored.seconds();
      cpuShares[pair] = bare.cpuSeconds() / stored.cpuSeconds();
      micros[pair] = 1e6 * bare.cpuSeconds() / replications;
    }
    System.out.printf(
        Locale.ROOT,
        "Replications of %.1f us, stored: %.1f%% of a bare loop (target %d%%); %.1f%% by processor time%n",
        Launch.median(micros),
        100 * Launch.median(shares),
        target,
        100 * Launch.median(cpuShares));
  }

  private void compareStores(Path sqlite, Path shared) {
    long replications = Math.round(THREADS * seconds / 1e-3);
    stored(lindley(customersTaking(1e-3), replications), sqlite);
    Submission submission = lindley(customersTaking(1e-3), replications);
    stored(submission, shared);
    double[] shares = new double[pairs];
    double[] millis = new double[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      Took onSqlite = Took.of(() -> stored(submission, sqlite));
      shares[pair] = onSqlite.seconds() / Took.of(() -> stored(submission, shared)).seconds();
      millis[pair] = 1e3 * onSqlite.cpuSeconds() / replications;
    }
    System.out.printf(
        Locale.ROOT,
        "Replications of %.2f ms: PostgreSQL has %.1f%% of SQLite's throughput (target 80%%)%n",
        Launch.median(millis),
        100 * Launch.median(shares));
  }

  private static long customersTaking(double secondsEach) {
    double customers = secondsEach / GUESSED_SECONDS_A_CUSTOMER;
    long replications = Math.round(TRIAL_CPU_SECONDS / secondsEach);
    for (int trial = 0; trial < TRIALS; trial++) {
      Study study = lindley(Math.round(customers), replications).study();
      customers *= TRIAL_CPU_SECONDS / Took.of(() -> bare(study)).cpuSeconds();
    }
    return Math.round(customers);
  }

  private static Submission lindley(long customers, long replications) {
    String text =
        "{model: lindley, parameters: {customer: %s}, replications: %s}"
            .formatted(customers, replications);
    return StudyFiles.read("study.yaml", text, Map.of());
  }

  /** From opening the store to the result, as {@code repfarm run} does it. */
  private static void stored(Submission submission, Path data) {
    try (LocalRun run = LocalRun.start(data, submission, THREADS)) {
      run.await(Long.MAX_VALUE);
      if (run.result().state() != State.DONE) {
        throw new IllegalStateException(run.result().verdict());
      }
    }
  }

  /** Runs the same replications, and throws their observations away. */
  private static void bare(Study study) {
    long total = Objects.requireNonNull(study.replications());
    long stretch = Math.max(1, total / BARE_STRETCH);
    AtomicLong next = new AtomicLong();
    Job job = study.job(SERIES);
    Runnable loop =
        () -> {
          try (Simulator simulator = Simulators.open(study.model(), hash -> null)) {
            for (long from = next.getAndAdd(stretch);
                from < total;
                from = next.getAndAdd(stretch)) {
              Slice slice = study.slice(SERIES, 0, from, Math.min(total, from + stretch));
              Recording recording = new Recording(from);
              for (long replication = from; replication < slice.to(); replication++) {
                simulator.replicate(job, slice, replication, recording);
              }
            }
          }
        };
    Stream.generate(() -> CompletableFuture.runAsync(loop, work -> new Thread(work).start()))
        .limit(THREADS)
        .toList()
        .forEach(CompletableFuture::join);
  }
}
