package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.options.ResultPrinter;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.Result;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "result",
    description =
        "Print a study's result, as 'run' does. Before its end, the figures are provisional.")
@SuppressWarnings("NullAway.Init")
public final class ResultCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "The study.")
  private String id;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Option(
      names = "--wait",
      description = "Wait for the study to end, through restarts of the coordinator.")
  private boolean waits;

  @Mixin private LocationOptions where;
  @Mixin private ResultPrinter printer;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    if (StudyClient.isSchedule(id)) {
      throw new BadInput(
          "%s is a schedule. 'repfarm status %s' lists the studies that it started."
              .formatted(id, id));
    }
    return printer.print(
        waits ? new StudyWaiter(where, spec.commandLine().getErr()).findAndFollow(id) : soFar(),
        json,
        spec.commandLine().getOut());
  }

  private Result soFar() {
    try (StudyClient studies = where.open()) {
      return studies.result(id);
    }
  }
}
