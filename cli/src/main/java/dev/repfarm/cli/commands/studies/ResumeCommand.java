package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.StudyClient;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "resume",
    description = "Carry on a paused study or schedule, or start a waiting study now.",
    footer = "%nWith no coordinator running, the study runs here and its result is printed.")
@SuppressWarnings("NullAway.Init")
public final class ResumeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "The study or schedule.")
  private String id;

  @Mixin private ResumeOptions carryingOn;

  @Override
  public Integer call() throws InterruptedException {
    if (StudyClient.isSchedule(id)) {
      return carryingOn.resumeSchedule(id);
    }
    return carryingOn.after(studies -> studies.resume(id));
  }
}
