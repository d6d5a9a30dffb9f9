package dev.repfarm.cli;

import dev.repfarm.cli.client.FolderStudies;
import dev.repfarm.cli.client.Studies;
import dev.repfarm.cli.terminal.StatusText;
import dev.repfarm.coordinator.result.State;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.worker.json.Json;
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
    sortOptions = false,
    footer = "%n'status ID' shows a schedule's past starts, and 'delete ID' removes it.")
@SuppressWarnings("NullAway.Init")
final class SchedulesCommand implements Callable<Integer> {
  private static final int MOST_WAITING = 100;

  @Option(names = "--json", description = "Print the recurring studies as JSON.")
  private boolean json;

  @Mixin private Whereabouts where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    try (Studies studies = where.open()) {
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
      if (studies instanceof FolderStudies && (!schedules.isEmpty() || waiting.total() > 0)) {
        spec.commandLine()
            .getErr()
            .println("No coordinator is running. Nothing starts without 'repfarm serve'.");
      }
    }
    return Exit.DONE;
  }
}
