package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.FolderClient;
import dev.repfarm.cli.client.RemoteClient;
import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.terminal.StatusText;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.State;
import dev.repfarm.web.http.Call;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "status",
    description = "List the studies, newest first, or show one study or schedule.")
@SuppressWarnings("NullAway.Init")
public final class StatusCommand implements Callable<Integer> {
  private static final int LARGEST_PAGE = 1_000;

  @Parameters(paramLabel = "ID", arity = "0..1", description = "A study or a schedule.")
  private @Nullable String id;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--state",
      paramLabel = "STATE",
      split = ",",
      description = "Only those scheduled, running, paused, done, stopped, cancelled or failed.")
  private List<String> states = new ArrayList<>();

  @Option(
      names = "--search",
      paramLabel = "TEXT",
      description = "Only those with this in their name or model.")
  private String search = "";

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "How many to list, up to 1000. Default: 20.")
  private int limit = 20;

  @Option(
      names = "--offset",
      paramLabel = "N",
      description = "How many of the newest to pass over.")
  private long offset;

  @Mixin private LocationOptions where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    try (StudyClient studies = where.open()) {
      if (id == null) {
        Page<StudySummary> page = studies.list(query());
        print(page, StatusText::studies);
        if (!json && studies instanceof RemoteClient coordinator) {
          StatusText.farm(coordinator.farm(), out);
        } else if (studies instanceof FolderClient
            && page.items().stream().anyMatch(StatusCommand::needsCoordinator)) {
          spec.commandLine()
              .getErr()
              .println(
                  "No coordinator is running. Scheduled and running studies wait for 'repfarm serve'.");
        }
      } else if (StudyClient.isSchedule(id)) {
        print(studies.schedule(id), StatusText::schedule);
      } else {
        print(studies.summary(id), StatusText::study);
      }
    }
    return Exit.DONE;
  }

  private static boolean needsCoordinator(StudySummary study) {
    return study.state() == State.SCHEDULED
        || (study.state() == State.RUNNING && !study.external());
  }

  private StudyQuery query() {
    if (limit < 1 || limit > LARGEST_PAGE || offset < 0) {
      throw new BadInput("--limit must be from 1 to " + LARGEST_PAGE + ", and --offset 0 or more.");
    }
    return new StudyQuery(
        search,
        states.stream()
            .map(word -> Call.choice("state", word, List.of(State.values())))
            .collect(Collectors.toSet()),
        offset,
        limit);
  }

  private <T> void print(T value, BiConsumer<T, PrintWriter> text) {
    if (json) {
      spec.commandLine().getOut().println(Json.write(value));
    } else {
      text.accept(value, spec.commandLine().getOut());
    }
  }
}
