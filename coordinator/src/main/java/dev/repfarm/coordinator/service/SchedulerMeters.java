package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.scheduler.LiveScheduler;
import dev.repfarm.coordinator.scheduler.SchedulerListener;
import dev.repfarm.coordinator.status.FarmStatus;
import dev.repfarm.coordinator.status.WorkerStatus;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.study.result.Result;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the operator what the scheduler does, in meters and in the log. */
final class SchedulerMeters implements SchedulerListener {
  private static final Logger LOG = LoggerFactory.getLogger(Coordinator.class);

  private final MeterRegistry registry;
  private final Timer tasks;
  private final Timer commits;

  SchedulerMeters(MeterRegistry registry) {
    this.registry = registry;
    tasks =
        timer(
            "repfarm.task",
            "Time that workers spent on a task",
            1,
            10,
            50,
            100,
            250,
            500,
            1_000,
            10_000,
            60_000,
            600_000,
            3_600_000);
    commits =
        timer(
            "repfarm.store.commit",
            "Time to commit observations",
            1,
            2,
            5,
            10,
            25,
            50,
            100,
            250,
            1_000,
            10_000);
  }

  void follow(LiveScheduler scheduler) {
    Map.<String, Reading>of(
            "replications", new Reading("Replications stored", FarmStatus::replications),
            "replications.discarded",
                new Reading("Replications stored and not used", FarmStatus::discarded),
            "task.retries", new Reading("Tasks given out again after a loss", FarmStatus::retries),
            "task.duplicates",
                new Reading("Slow tasks given to a second worker", FarmStatus::duplicates),
            "task.mismatches", new Reading("Tasks whose two runs differed", FarmStatus::mismatches))
        .forEach(
            (name, reading) ->
                FunctionCounter.builder("repfarm." + name, scheduler, reading::of)
                    .description(reading.help())
                    .register(registry));
    Map.<String, Reading>of(
            "backlog.replications",
            new Reading("Replications expected still to run", FarmStatus::backlog),
            "studies.running",
            new Reading("Studies that are running", FarmStatus::runningStudies),
            "workers",
            new Reading("Workers that take tasks", SchedulerMeters::activeWorkers),
            "workers.benched",
            new Reading(
                "Workers on which a model fails that runs elsewhere",
                farm -> count(farm, WorkerStatus.Presence.BENCHED)),
            "worker.threads",
            new Reading("Threads of the workers that take tasks", FarmStatus::threads),
            "workers.busy.ratio",
            new Reading("Share of threads' time on replications", FarmStatus::busyShare),
            "store.blocked",
            new Reading(
                "1 while the store cannot be written", farm -> farm.problem() == null ? 0 : 1))
        .forEach(
            (name, reading) ->
                Gauge.builder("repfarm." + name, scheduler, reading::of)
                    .description(reading.help())
                    .register(registry));
  }

  @Override
  public void taskTook(long nanos) {
    tasks.record(nanos, TimeUnit.NANOSECONDS);
  }

  @Override
  public void commitTook(long nanos) {
    commits.record(nanos, TimeUnit.NANOSECONDS);
  }

  @Override
  public void reported(StudyRow row, @Nullable Result result) {
    if (row.state().ended()) {
      LOG.info("Study {} has ended: {}", row.id(), row.state().keyword());
    }
  }

  @Override
  public void blocked(@Nullable String reason) {
    if (reason == null) {
      LOG.info("The store can be written again, and work goes on");
    } else {
      LOG.error("Work is paused, and will go on by itself. {}", reason);
    }
  }

  private record Reading(String help, ToDoubleFunction<FarmStatus> figure) {
    double of(LiveScheduler scheduler) {
      return figure.applyAsDouble(scheduler.status());
    }
  }

  private Timer timer(String name, String help, long... bucketMillis) {
    return Timer.builder(name)
        .description(help)
        .serviceLevelObjectives(
            LongStream.of(bucketMillis).mapToObj(Duration::ofMillis).toArray(Duration[]::new))
        .register(registry);
  }

  private static double activeWorkers(FarmStatus farm) {
    return count(farm, WorkerStatus.Presence.ACTIVE) + count(farm, WorkerStatus.Presence.BENCHED);
  }

  private static double count(FarmStatus farm, WorkerStatus.Presence state) {
    return (double) farm.workers().stream().filter(worker -> worker.state() == state).count();
  }
}
