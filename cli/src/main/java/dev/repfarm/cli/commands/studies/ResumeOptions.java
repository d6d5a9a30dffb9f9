package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.FolderClient;
import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.commands.farm.ServeCommand;
import dev.repfarm.cli.commands.local.RunWatcher;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.options.ResultPrinter;
import dev.repfarm.cli.terminal.StatusText;
import dev.repfarm.coordinator.service.LocalRun;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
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
final class ResumeOptions {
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

  @Mixin private LocationOptions where;
  @Mixin private ResultPrinter printer;
  @Spec private CommandSpec spec;

  /** Makes the change that lets the study go on, and returns the exit code. */
  int after(Function<StudyClient, StudySummary> change) throws InterruptedException {
    if (threads < 1 || threads > ServeCommand.MOST_THREADS) {
      throw new BadInput(
          "--threads must be from 1 to " + ServeCommand.MOST_THREADS + ", not " + threads + ".");
    }
    StudySummary study;
    boolean here;
    try (StudyClient studies = where.open()) {
      study = change.apply(studies);
      here =
          studies instanceof FolderClient && !study.external() && study.state() != State.SCHEDULED;
    }
    PrintWriter out = spec.commandLine().getOut();
    if (here && !study.state().ended()) {
      LocalRun run = LocalRun.resume(where.data().path(), study.id(), threads);
      Result result = RunWatcher.await(run, where.data(), spec.commandLine().getErr());
      int code = printer.print(result, json, out);
      return result.state().ended() ? code : Exit.STOPPED;
    } else if (here || waits) {
      return printer.print(
          new StudyWaiter(where, spec.commandLine().getErr()).follow(study.id()), json, out);
    }
    out.println(json ? Json.write(study) : StatusText.change(study));
    return Exit.DONE;
  }

  int resumeSchedule(String id) {
    if (waits) {
      throw new BadInput("A recurring study has no end to wait for. Leave out --wait.");
    }
    try (StudyClient studies = where.open()) {
      ScheduleSummary schedule = studies.resumeSchedule(id);
      spec.commandLine()
          .getOut()
          .println(json ? Json.write(schedule) : StatusText.change(schedule));
    }
    return Exit.DONE;
  }
}
