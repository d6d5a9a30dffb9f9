package dev.repfarm.cli.commands.local;

import dev.repfarm.cli.options.DataFolder;
import dev.repfarm.cli.terminal.ProgressBar;
import dev.repfarm.coordinator.service.LocalRun;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;

/** Stays with a study that runs in this process, and leaves it paused if the process is stopped. */
public final class RunWatcher {
  private static final long REDRAW_MILLIS = 100;

  private final LocalRun run;
  private final DataFolder data;
  private final PrintWriter err;
  private final ProgressBar bar;

  private RunWatcher(LocalRun run, DataFolder data, PrintWriter err) {
    this.run = run;
    this.data = data;
    this.err = err;
    bar = new ProgressBar(err, Boolean.getBoolean("repfarm.terminal"));
  }

  /** Shows progress until the study ends or is paused, and closes the run. */
  public static Result await(LocalRun run, DataFolder data, PrintWriter err)
      throws InterruptedException {
    return new RunWatcher(run, data, err).await();
  }

  private Result await() throws InterruptedException {
    Thread onSignal =
        new Thread(
            () -> {
              run.close();
              lastWords();
            });
    Runtime.getRuntime().addShutdownHook(onSignal);
    try (run) {
      try {
        while (!run.await(REDRAW_MILLIS)) {
          StudySummary study = run.progress();
          // Its own threads are a moment in joining, which is no news.
          bar.say(study.state() == State.RUNNING && study.seconds() > 1 ? study.note() : null);
          bar.show(study);
        }
      } finally {
        withdraw(onSignal);
      }
      lastWords();
      return run.result();
    }
  }

  /** Once a signal has come, the hook has the last word and the JVM ends without this thread. */
  private static void withdraw(Thread hook) throws InterruptedException {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      new CountDownLatch(1).await();
    }
  }

  private void lastWords() {
    StudySummary study = run.progress();
    bar.end(study);
    if (!study.state().ended()) {
      List<String> words = new ArrayList<>(List.of("repfarm", "run", "--resume", run.id()));
      words.addAll(data.arguments());
      err.println(Objects.requireNonNullElse(study.note(), "The study is paused."));
      err.println("Nothing is lost. To carry on: " + Results.shellCommand(words));
    }
  }
}
