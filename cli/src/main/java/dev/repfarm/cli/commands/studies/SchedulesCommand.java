package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.FolderClient;
import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.terminal.StatusText;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.result.State;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "schedules",
    description = "List the recurring studies, and those waiting for their time.",
    footer = "%n'status ID' shows a schedule's past starts, and 'delete ID' removes it.")
@SuppressWarnings("NullAway.Init")
public final class SchedulesCommand implements Callable<Integer> {
  private static final int MOST_WAITING = 100;

  @Option(names = "--json", description = "Print the recurring studies as JSON.")
  private boolean json;

  @Mixin private LocationOptions where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    try (StudyClient studies = where.open()) {
      List<ScheduleSummary> schedules = studies.schedules();
      if (json) {
        out.println(Json.write(Map.of("items", schedules)));
        return Exit.DONE;
      }
      StatusText.schedules(schedules, out);
      Page<StudySummary> waiting =
          studies.list(new StudyQuery("", Set.of(State.SCHEDULED), 0, MOST_WAITING));
      if (waiting.total() > 0) {
        out.println();
        StatusText.studies(waiting, out);
      }
      if (studies instanceof FolderClient && (!schedules.isEmpty() || waiting.total() > 0)) {
        spec.commandLine()
            .getErr()
            .println("No coordinator is running. Nothing starts without 'repfarm serve'.");
      }
    }
    return Exit.DONE;
  }
}
