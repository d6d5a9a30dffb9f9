package dev.repfarm.cli.commands.studies;

import dev.repfarm.coordinator.status.Extension;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Typed;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "extend",
    description = "Continue a study to a larger size or a finer goal, without redoing work.",
    footer =
        "%nWith no option, a study that was cut short carries on to its goal. With no coordinator running, the study runs here and its result is printed.")
@SuppressWarnings("NullAway.Init")
public final class ExtendCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "The study.")
  private String id;

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "The new total for each design.")
  private @Nullable Long replications;

  @Option(
      names = "--budget",
      paramLabel = "N",
      description = "The new search.budget. The rounds so far are kept.")
  private @Nullable Long budget;

  @Option(
      names = "--relative",
      paramLabel = "FRACTION",
      description = "A half-width to reach, as in 0.01 or 1%%.")
  private @Nullable Double relative;

  @Option(
      names = "--absolute",
      paramLabel = "WIDTH",
      description = "A half-width to reach, in the output's units.")
  private @Nullable Double absolute;

  @Option(
      names = "--limit-replications",
      paramLabel = "N",
      description = "The new limits.replications.")
  private @Nullable Long limitReplications;

  @Option(names = "--limit-length", paramLabel = "LENGTH", description = "The new limits.length.")
  private @Nullable Double limitLength;

  @Option(
      names = "--limit-time",
      paramLabel = "DURATION",
      description = "The new limits.time, as in 8h. It counts the time already spent.")
  private @Nullable String limitTime;

  @Option(
      names = "--deadline",
      paramLabel = "TIME",
      description =
          "Stop at 07:00, 2027-01-31T07:00, or after a delay such as 90m. The old deadline is dropped.")
  private @Nullable String deadline;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The zone of --deadline. Default: this machine's.")
  private String zone = ZoneId.systemDefault().getId();

  @Mixin private ResumeOptions carryingOn;

  @Override
  public Integer call() throws InterruptedException {
    Long millis = limitTime == null ? null : Typed.millis(limitTime);
    if (limitTime != null && millis == null) {
      throw new BadInput(
          "--limit-time: '" + limitTime + "' is not a duration. Write one like 90s, 30m or 8h.");
    }
    Extension extension =
        new Extension(
            replications,
            budget,
            relative,
            absolute,
            limitReplications,
            limitLength,
            millis,
            deadline,
            zone);
    return carryingOn.after(studies -> studies.extend(id, extension));
  }
}
