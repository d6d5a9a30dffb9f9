package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.NoAnswer;
import dev.repfarm.cli.client.RemoteClient;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.options.ResultPrinter;
import dev.repfarm.cli.terminal.StatusText;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.status.Submitted;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.web.drafts.Draft;
import dev.repfarm.web.http.Call;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "submit",
    description = "Send a study and its model files to a coordinator, and print its id.",
    footer = "%nA TIME is 18:00, 2027-01-31T18:00, or a delay such as 90m.")
@SuppressWarnings("NullAway.Init")
public final class SubmitCommand implements Callable<Integer> {
  @Parameters(paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
  private Path file;

  @Option(
      names = "--wait",
      description =
          "Wait for the end, and exit as 'run' would. The verdict goes to standard error.")
  private boolean waits;

  @Option(names = "--json", description = "Print JSON: the id, or with --wait the result.")
  private boolean json;

  @Option(names = "--at", paramLabel = "TIME", description = "Start then, and not now.")
  private @Nullable String at;

  @Option(
      names = "--cron",
      paramLabel = "FIELDS",
      description = "Start again and again, as in \"0 18 * * MON-FRI\".")
  private @Nullable String cron;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The zone of the times, as in Europe/Paris. Default: this machine's.")
  private String zone = ZoneId.systemDefault().getId();

  @Option(
      names = "--deadline",
      paramLabel = "TIME",
      description = "Stop then, with the best valid result so far.")
  private @Nullable String deadline;

  @Option(
      names = "--priority",
      paramLabel = "N",
      description = "From -10 to 10; each step up doubles its share of the workers. Default: 0.")
  private int priority;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Use this seed in place of the study's.")
  private @Nullable Long seed;

  @Option(
      names = "--new-seed",
      description = "With --cron, give each start a new seed, which is recorded.")
  private boolean newSeed;

  @Option(
      names = "--missed",
      paramLabel = "RULE",
      description = "For starts missed while the coordinator was down: run-once (default) or skip.")
  private @Nullable String missed;

  @Option(
      names = "--overlap",
      paramLabel = "RULE",
      description = "For a start while the last still runs: skip (default), queue or allow.")
  private @Nullable String overlap;

  @Mixin private LocationOptions where;
  @Mixin private ResultPrinter printer;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    if (waits && cron != null) {
      throw new BadInput("A recurring study has no end to wait for. Leave out --wait or --cron.");
    }
    SubmitOptions options =
        new SubmitOptions(
            at, cron, zone, missed(missed), overlap(overlap), newSeed, deadline, priority);
    Draft draft = Draft.of(file, seed, options);
    RemoteClient coordinator = where.coordinator();
    Submitted submitted = coordinator.submit(draft);

    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (!json) {
      out.println(submitted.id());
    } else if (!waits) {
      out.println(Json.write(submitted));
    }
    if (waits) {
      return printer.print(
          new StudyWaiter(where, err).follow(submitted.id()), json, json ? out : err);
    }
    if (at != null || cron != null) {
      firstStart(coordinator, submitted)
          .ifPresent(start -> err.println("It starts at " + StatusText.time(start) + "."));
    }
    return Exit.DONE;
  }

  /** Only a courtesy: the study is stored, so a fault here must not make a script send it again. */
  private static Optional<String> firstStart(RemoteClient coordinator, Submitted submitted) {
    try {
      return submitted.schedule()
          ? coordinator.schedules().stream()
              .filter(each -> each.id().equals(submitted.id()))
              .flatMap(each -> each.nextStarts().stream())
              .findFirst()
          : Optional.ofNullable(coordinator.summary(submitted.id()).startAt());
    } catch (NoAnswer e) {
      return Optional.empty();
    }
  }

  static SubmitOptions.@Nullable Missed missed(@Nullable String rule) {
    return rule == null
        ? null
        : Call.choice("--missed rule", rule, List.of(SubmitOptions.Missed.values()));
  }

  static SubmitOptions.@Nullable Overlap overlap(@Nullable String rule) {
    return rule == null
        ? null
        : Call.choice("--overlap rule", rule, List.of(SubmitOptions.Overlap.values()));
  }
}
