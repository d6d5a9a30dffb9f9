package dev.repfarm.cli.commands.studies;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "resume",
    description = "Carry on a paused study, or start a scheduled one now.",
    footer = "%nWith no coordinator running, the study runs here and its result is printed.")
@SuppressWarnings("NullAway.Init")
public final class ResumeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "The study.")
  private String id;

  @Mixin private ResumeOptions carryingOn;

  @Override
  public Integer call() throws InterruptedException {
    return carryingOn.after(studies -> studies.resume(id));
  }
}
