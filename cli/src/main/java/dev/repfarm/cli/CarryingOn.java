package dev.repfarm.cli;

import dev.repfarm.cli.client.FolderStudies;
import dev.repfarm.cli.client.Studies;
import dev.repfarm.cli.terminal.StatusText;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.State;
import dev.repfarm.coordinator.service.LocalRun;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.worker.json.Json;
import java.io.PrintWriter;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * What follows {@code resume} and {@code extend}: a coordinator runs the study if there is one, and
 * else this process does.
 */
@SuppressWarnings("NullAway.Init")
final class CarryingOn {
  @Option(
      names = "--wait",
      description = "Wait for the coordinator to finish it, and print the result.")
  private boolean waits;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "For when no coordinator is running. Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private Whereabouts where;
  @Spec private CommandSpec spec;

  /** Makes the change that lets the study go on, and returns the exit code. */
  int after(Function<Studies, StudySummary> change) throws InterruptedException {
    if (threads < 1 || threads > ServeCommand.MOST_THREADS) {
      throw new BadInput(
          "--threads must be from 1 to " + ServeCommand.MOST_THREADS + ", not " + threads + ".");
    }
    StudySummary study;
    boolean here;
    try (Studies studies = where.open()) {
      study = change.apply(studies);
      here =
          studies instanceof FolderStudies && !study.external() && study.state() != State.SCHEDULED;
    }
    PrintWriter out = spec.commandLine().getOut();
    if (here && !study.state().ended()) {
      LocalRun run = LocalRun.resume(where.data().path(), study.id(), threads);
      Result result = RunWatcher.await(run, where.data(), spec.commandLine().getErr());
      int code = ResultPrinter.print(result, json, out);
      return result.state().ended() ? code : Exit.STOPPED;
    } else if (here || waits) {
      return ResultPrinter.print(
          new Waiting(where, spec.commandLine().getErr()).untilEnded(study.id()), json, out);
    }
    out.println(json ? Json.write(study) : StatusText.change(study));
    return Exit.DONE;
  }
}
