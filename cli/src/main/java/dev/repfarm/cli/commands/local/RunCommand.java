package dev.repfarm.cli.commands.local;

import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.DataFolder;
import dev.repfarm.cli.options.ReportFile;
import dev.repfarm.cli.options.ResultPrinter;
import dev.repfarm.coordinator.service.LocalRun;
import dev.repfarm.coordinator.service.StudyService;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.Result;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs a study on this machine's threads, opening no port. */
@Command(name = "run", description = "Run a study on this machine and print the verdict.")
@SuppressWarnings("NullAway.Init")
public final class RunCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 4096;

  @Parameters(
      paramLabel = "STUDY",
      arity = "0..1",
      description = "The study file, in YAML or JSON.")
  private @Nullable Path file;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Use this seed in place of the study's.")
  private @Nullable Long seed;

  @Mixin private ReportFile report;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Run the whole study under N seeds derived from its own, storing nothing.")
  private @Nullable Long repeat;

  @Option(
      names = "--resume",
      paramLabel = "ID",
      description = "Carry on a paused study, in place of STUDY.")
  private @Nullable String resume;

  @Mixin private DataFolder data;
  @Mixin private ResultPrinter printer;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    checkOptions();
    if (resume != null) {
      String text;
      try (StudyService service = StudyService.open(data.path())) {
        text = service.study(resume).text();
      }
      return follow(LocalRun.resume(data.path(), resume, threads), text);
    }

    Path studyFile = Objects.requireNonNull(file);
    Submission read = StudyFiles.read(studyFile);
    Submission submission = seed == null ? read : read.withSeed(seed);
    return repeat != null
        ? new Repeats(submission, studyFile, threads)
            .print(repeat, json, printer, spec.commandLine().getOut())
        : follow(LocalRun.start(data.path(), submission, threads), submission.text());
  }

  private void checkOptions() {
    if ((file == null) == (resume == null)) {
      throw new BadInput(
          "Name a study file, as in 'repfarm run examples/clinic.yaml', or else give --resume ID.");
    }
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInput("--threads must be from 1 to " + MOST_THREADS + ", not " + threads + ".");
    }
    if (resume != null && (seed != null || repeat != null)) {
      throw new BadInput("A resumed study keeps its seed. Leave out --seed and --repeat.");
    }
    if (repeat != null && repeat < 1) {
      throw new BadInput("--repeat must be 1 or more, not " + repeat + ".");
    }
    if (repeat != null && report.wanted()) {
      throw new BadInput("A report is of one result. Leave out --report or --repeat.");
    }
    report.check(file);
  }

  private int follow(LocalRun run, String studyText) throws InterruptedException {
    Result result = RunWatcher.await(run, data, spec.commandLine().getErr());
    int code = printer.print(result, json, spec.commandLine().getOut());
    report.write(result, studyText);
    return result.state().ended() ? code : Exit.STOPPED;
  }
}
