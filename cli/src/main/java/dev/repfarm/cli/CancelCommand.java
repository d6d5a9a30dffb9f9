package dev.repfarm.cli;

import dev.repfarm.cli.client.Studies;
import dev.repfarm.cli.terminal.StatusText;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "cancel",
    description = "End a study with what it has, or remove a schedule.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init")
final class CancelCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "A study or a schedule.")
  private String id;

  @Mixin private Whereabouts where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    try (Studies studies = where.open()) {
      spec.commandLine()
          .getOut()
          .println(
              Studies.isSchedule(id)
                  ? DeleteCommand.remove(studies, id)
                  : StatusText.change(studies.cancel(id)));
    }
    return Exit.DONE;
  }
}
