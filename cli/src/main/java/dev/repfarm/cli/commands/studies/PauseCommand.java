package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.terminal.StatusText;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "pause",
    description = "Pause a study or a schedule. Nothing is lost, and no figure will change.")
@SuppressWarnings("NullAway.Init")
public final class PauseCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "The study or schedule.")
  private String id;

  @Mixin private LocationOptions where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    try (StudyClient studies = where.open()) {
      spec.commandLine()
          .getOut()
          .println(
              StudyClient.isSchedule(id)
                  ? StatusText.change(studies.pauseSchedule(id))
                  : StatusText.change(studies.pause(id)));
    }
    return Exit.DONE;
  }
}
