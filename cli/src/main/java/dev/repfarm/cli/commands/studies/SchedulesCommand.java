package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.FolderClient;
import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.terminal.StatusText;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.ScheduleEdit;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.State;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "schedules",
    description =
        "List the recurring studies and those waiting for their time, or change a schedule.",
    footer =
        "%n'pause ID' and 'resume ID' hold and release a schedule, and 'delete ID' removes it.")
@SuppressWarnings("NullAway.Init")
public final class SchedulesCommand implements Callable<Integer> {
  private static final int MOST_WAITING = 100;

  @Parameters(paramLabel = "ID", arity = "0..1", description = "A schedule to show or change.")
  private @Nullable String id;

  @Option(names = "--cron", paramLabel = "FIELDS", description = "Start at these times instead.")
  private @Nullable String cron;

  @Option(names = "--zone", paramLabel = "ZONE", description = "Read its times in this zone.")
  private @Nullable String zone;

  @Option(names = "--deadline", paramLabel = "TIME", description = "As in 07:00 or 8h, or none.")
  private @Nullable String deadline;

  @Option(names = "--priority", paramLabel = "N", description = "From -10 to 10.")
  private @Nullable Integer priority;

  @Option(
      names = "--new-seed",
      negatable = true,
      description = "Whether each start takes a new seed.")
  private @Nullable Boolean newSeed;

  @Option(names = "--missed", paramLabel = "RULE", description = "run-once or skip.")
  private @Nullable String missed;

  @Option(names = "--overlap", paramLabel = "RULE", description = "skip, queue or allow.")
  private @Nullable String overlap;

  @Option(names = "--json", description = "Print the recurring studies as JSON.")
  private boolean json;

  @Mixin private LocationOptions where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    ScheduleEdit edit =
        new ScheduleEdit(
            cron,
            zone,
            SubmitCommand.missed(missed),
            SubmitCommand.overlap(overlap),
            newSeed,
            deadline,
            priority);
    boolean edits = !edit.equals(ScheduleEdit.NOTHING);
    if (id == null && edits) {
      throw new BadInput(
          "Name the schedule to change, as in 'repfarm schedules s1 --deadline 07:00'.");
    }
    try (StudyClient studies = where.open()) {
      if (id != null) {
        ScheduleSummary schedule = edits ? studies.editSchedule(id, edit) : studies.schedule(id);
        if (json) {
          out.println(Json.write(schedule));
        } else {
          StatusText.schedule(schedule, out);
        }
        return Exit.DONE;
      }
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
