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

@Command(name = "cancel", description = "End a study with what it has, or remove a schedule.")
@SuppressWarnings("NullAway.Init")
public final class CancelCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "A study or a schedule.")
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
                  ? DeleteCommand.remove(studies, id)
                  : StatusText.change(studies.cancel(id)));
    }
    return Exit.DONE;
  }
}
