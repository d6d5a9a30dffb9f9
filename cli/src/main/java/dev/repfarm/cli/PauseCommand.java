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
    name = "pause",
    description = "Pause a study. Nothing is lost, and no figure will change.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init")
final class PauseCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "The study.")
  private String id;

  @Mixin private Whereabouts where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    try (Studies studies = where.open()) {
      spec.commandLine().getOut().println(StatusText.change(studies.pause(id)));
    }
    return Exit.DONE;
  }
}
