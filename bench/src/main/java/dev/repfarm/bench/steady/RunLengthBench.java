package dev.repfarm.bench.steady;

import com.sun.management.ThreadMXBean;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.worker.running.TaskRunner;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Whether a long run's memory stays flat while its time grows in proportion. */
@Command(
    name = "run-length",
    description =
        "A steady-state run of queue beside one ten times as long: processor time and memory.")
public final class RunLengthBench implements Callable<Integer> {
  private static final double LENGTH = 4e6;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** All that a run allocates, which bounds what it holds at any moment. */
  private record Taken(double seconds, double megabytes) {}

  @Override
  public Integer call() {
    try (TaskRunner runner = new TaskRunner(hash -> null)) {
      for (String method : List.of("method: batch-means, warmup: 1000", "method: regenerative")) {
        // The first pass is for the compiler.
        run(runner, method, 2 * LENGTH);
        Taken one = run(runner, method, LENGTH);
        Taken ten = run(runner, method, 10 * LENGTH);
        System.out.printf(
            Locale.ROOT,
            "%s: ten times the length takes %.1f times the time (target 10; %.2f s, %.2f s) and allocates %.2f times the memory (target 1; %.1f MB, %.1f MB)%n",
            method,
            ten.seconds() / one.seconds(),
            one.seconds(),
            ten.seconds(),
            ten.megabytes() / one.megabytes(),
            one.megabytes(),
            ten.megabytes());
      }
    }
    return 0;
  }

  private static Taken run(TaskRunner runner, String method, double length) {
    Study study =
        StudyFiles.parse(
            "{model: queue, steady_state: {" + method + ", length: " + (long) length + "}}");
    long thread = Thread.currentThread().getId();
    long bytes = THREADS.getThreadAllocatedBytes(thread);
    long nanos = THREADS.getCurrentThreadCpuTime();
    Result result = new DirectRun(study, runner::run, List.of()).run(Procedures.of(study));
    if (result.state() != State.DONE) {
      throw new IllegalStateException(result.verdict());
    }
    return new Taken(
        (double) (THREADS.getCurrentThreadCpuTime() - nanos) / 1e9,
        (double) (THREADS.getThreadAllocatedBytes(thread) - bytes) / 1e6);
  }
}
