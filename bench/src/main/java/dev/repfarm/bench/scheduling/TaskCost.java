package dev.repfarm.bench.scheduling;

import dev.repfarm.coordinator.scheduler.Worker;
import dev.repfarm.coordinator.scheduler.WorkerEvents;
import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The coordinator's own cost, with a worker that answers at once with made-up observations. It
 * leaves out the farm's transport, which the {@code gate} benchmark measures.
 */
final class TaskCost implements Worker {
  private static final int THREADS = 8;
  private static final int TASKS = 100_000;
  private static final int REPLICATIONS = 2_000_000;
  private static final double TASK_SECONDS = 0.2;

  /** As wide as the clinic's. */
  private static final Layout LAYOUT = new Layout(names("output", 5), names("input", 10));

  private final WorkerEvents workforce;
  private final SplittableRandom random = new SplittableRandom(1);
  private volatile long claimedNanosEach;

  private TaskCost(WorkerEvents workforce) {
    this.workforce = workforce;
  }

  static void print(Path data) {
    try (Coordinator coordinator = TimedStudies.coordinator(data)) {
      TaskCost worker = new TaskCost(coordinator.workforce());
      worker.run(coordinator, TASKS / 4, TASK_SECONDS);
      double perTask = worker.run(coordinator, TASKS, TASK_SECONDS).cpuSeconds() / TASKS;
      double perReplication =
          worker.run(coordinator, REPLICATIONS, 1e-5).cpuSeconds() / REPLICATIONS;
      System.out.printf(
          Locale.ROOT,
          "The coordinator spends %.0f us on a task, and %.2f us on a replication of 5 outputs and"
              + " 10 controls%n",
          1e6 * perTask,
          1e6 * perReplication);
      for (double secondsEach : new double[] {1e-5, 1e-3, 0.1}) {
        System.out.printf(
            Locale.ROOT,
            "  so one of its cores feeds %.0f cores on replications of %.2f ms%n",
            1 / (perTask / TASK_SECONDS + perReplication / secondsEach),
            1000 * secondsEach);
      }
    }
  }

  private Took run(Coordinator coordinator, int replications, double claimedSecondsEach) {
    claimedNanosEach = Math.round(1e9 * claimedSecondsEach);
    workforce.heard(this, Set.of(), true);
    return Took.of(
        () ->
            TimedStudies.run(
                coordinator, "{model: {process: [made-up]}, replications: " + replications + "}"));
  }

  @Override
  public String name() {
    return "instant";
  }

  @Override
  public int threads() {
    return THREADS;
  }

  @Override
  public void assign(Task task) {
    List<List<Observations>> slices = new ArrayList<>();
    long replications = 0;
    double[] cells = new double[LAYOUT.width()];
    for (Slice slice : task.slices()) {
      Recording recording = new Recording(slice.from());
      for (long replication = slice.from(); replication < slice.to(); replication++) {
        Arrays.setAll(cells, column -> random.nextDouble() - 0.5);
        for (int output = 0; output < LAYOUT.outputs().size(); output++) {
          cells[LAYOUT.countColumn(output)] = 1;
        }
        recording.add(LAYOUT, cells, 1, 0, 0);
        replications++;
      }
      slices.add(recording.blocks());
    }
    workforce.returned(
        this, new Outcome.Completed(task.id(), slices, List.of(), replications * claimedNanosEach));
    if (task.id() % 100 == 0) {
      workforce.heard(this, Set.of(), true);
    }
  }

  @Override
  public void revoke(long taskId) {
    // Every task has been answered already.
  }

  private static List<String> names(String stem, int count) {
    return IntStream.range(0, count).mapToObj(i -> stem + i).toList();
  }
}
