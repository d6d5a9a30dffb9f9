package dev.repfarm.cli.commands.local;

import dev.repfarm.cli.exit.CommandFailed;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.ResultPrinter;
import dev.repfarm.cli.terminal.TextTable;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.worker.running.TaskRunner;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs a whole study under many seeds, one to a thread, and prints the results in order. */
final class Repeats {
  /** Short enough that a reader who takes JSON numbers for doubles keeps every digit. */
  private static final int SEED_HEX_DIGITS = 13;

  private final Submission submission;
  private final Path file;
  private final int threads;

  Repeats(Submission submission, Path file, int threads) {
    this.submission = submission;
    this.file = file;
    this.threads = threads;
  }

  /** Stops at the first study that fails, or when nobody reads any more. */
  int print(long repeats, boolean json, ResultPrinter printer, PrintWriter out)
      throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (TaskRunner runner = new TaskRunner(submission.contents()::get)) {
      Deque<Future<Result>> pending = new ArrayDeque<>();
      int code = Exit.DONE;
      long started = 0;
      for (long printed = 0; printed < repeats && !out.checkError(); printed++) {
        while (started < repeats && pending.size() < 8 * threads) {
          long seed = seed(submission.study().seed(), started++);
          pending.add(pool.submit(() -> once(seed, runner)));
        }
        Result result = pending.remove().get();
        if (result.state() == State.FAILED) {
          return printer.print(result, json, out);
        }
        out.println(
            json
                ? Json.write(result)
                : "Seed " + result.seed() + ": " + TextTable.printable(result.verdict()));
        code = Math.max(code, Exit.of(result));
      }
      return code;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new CommandFailed("A repeat failed: " + e.getCause(), e);
    } finally {
      pool.shutdownNow();
    }
  }

  /**
   * A hash, so that the repeats of neighbouring seeds have none in common. Released: never change
   * it.
   */
  static long seed(long studySeed, long repeat) {
    String hash =
        ModelFile.hash(("repeat " + repeat + " of " + studySeed).getBytes(StandardCharsets.UTF_8));
    return Long.parseLong(hash.substring(0, SEED_HEX_DIGITS), 16);
  }

  private Result once(long seed, TaskRunner runner) {
    Study study = submission.study().withSeed(seed);
    return new DirectRun(
            study, runner::run, List.of(file.toString(), "--seed", Long.toString(seed)))
        .run(Procedures.of(study));
  }
}
