package dev.repfarm.cli.commands.local;

import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.terminal.TrialText;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.coordinator.trial.TrialReport;
import dev.repfarm.coordinator.trial.Trials;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Typed;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Validate a study, try its model, and estimate its time.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "STUDY", description = "The study file.")
  Path file;

  @Option(names = "--json", description = "Print the report as JSON.")
  boolean json;

  @Option(
      names = "--patience",
      paramLabel = "TIME",
      description = "How long to wait for one replication, as in 10m. Default: 30s.")
  String patience = "30s";

  @Override
  public Integer call() {
    Long millis = Typed.millis(patience);
    if (millis == null || millis <= 0) {
      throw new BadInput("--patience must be a time such as 30s or 10m, not '" + patience + "'.");
    }
    Duration wait = Duration.ofMillis(Math.min(millis, Duration.ofDays(365).toMillis()));
    TrialReport report = Trials.check(StudyFiles.read(file), file.toString(), wait);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(Json.write(report));
    } else {
      TrialText.print(report, Runtime.getRuntime().availableProcessors(), out);
    }
    return report.ok() ? Exit.DONE : Exit.FAILED;
  }
}
