package dev.repfarm.cli;

import dev.repfarm.cli.client.FolderStudies;
import dev.repfarm.cli.client.Studies;
import dev.repfarm.cli.terminal.StatusText;
import dev.repfarm.coordinator.result.State;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.worker.json.Json;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * What follows {@code resume} and {@code extend}: a coordinator runs the study if there is one, and
 * else this process does.
 */
@SuppressWarnings("NullAway.Init")
final class CarryingOn {
  @Option(
      names = "--wait",
      description = "Wait for the coordinator to finish it, and print the result.")
  private boolean waits;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "For when no coordinator is running. Default: one for each core.")
  private @Nullable Integer threads;

  @Mixin private Whereabouts where;
  @Spec private CommandSpec spec;

  /** Makes the change that lets the study go on, and returns the exit code. */
  int after(Function<Studies, StudySummary> change) throws InterruptedException {
    StudySummary study;
    boolean here;
    try (Studies studies = where.open()) {
      study = change.apply(studies);
      here =
          studies instanceof FolderStudies && !study.external() && study.state() != State.SCHEDULED;
    }
    PrintWriter out = spec.commandLine().getOut();
    if (here && !study.state().ended()) {
      return runHere(study.id());
    } else if (here || waits) {
      return ResultPrinter.print(
          new Waiting(where, spec.commandLine().getErr()).untilEnded(study.id()), json, out);
    }
    out.println(json ? Json.write(study) : StatusText.change(study));
    return Exit.DONE;
  }

  private int runHere(String id) {
    List<String> arguments = new ArrayList<>(List.of("run", "--resume", id));
    arguments.addAll(where.data().arguments());
    if (threads != null) {
      arguments.add("--threads=" + threads);
    }
    if (json) {
      arguments.add("--json");
    }
    return Main.commandLine("run").execute(arguments.toArray(String[]::new));
  }
}
