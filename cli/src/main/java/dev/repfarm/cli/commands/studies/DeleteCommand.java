package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.LocationOptions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "delete",
    description =
        "Delete studies with their observations, or remove schedules. It cannot be undone.")
@SuppressWarnings("NullAway.Init")
public final class DeleteCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "ID",
      arity = "1..*",
      description = "Studies that are not running, or schedules.")
  private List<String> ids;

  @Mixin private LocationOptions where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    try (StudyClient studies = where.open()) {
      // A mistyped id is found before anything has gone.
      ids.stream().filter(id -> !StudyClient.isSchedule(id)).forEach(studies::summary);
      for (String id : new LinkedHashSet<>(ids)) {
        spec.commandLine().getOut().println(remove(studies, id));
      }
    }
    return Exit.DONE;
  }

  /** Returns what was done, in words. */
  static String remove(StudyClient studies, String id) {
    if (StudyClient.isSchedule(id)) {
      studies.removeSchedule(id);
      return "Schedule " + id + " is removed. The studies that it started are kept.";
    }
    studies.delete(id);
    return "Study " + id + " is deleted.";
  }
}
