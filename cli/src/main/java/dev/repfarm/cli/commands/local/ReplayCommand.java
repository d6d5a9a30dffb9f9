package dev.repfarm.cli.commands.local;

import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.DataFolder;
import dev.repfarm.cli.terminal.Prose;
import dev.repfarm.cli.terminal.TextTable;
import dev.repfarm.coordinator.replay.Replay;
import dev.repfarm.coordinator.replay.Replayer;
import dev.repfarm.coordinator.service.StudyService;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.inspection.StoredStudy;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.procedure.Prefix;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs one replication again, alone, and holds it against what was stored. */
@Command(
    name = "replay",
    description = "Run one replication again, and compare it with what was stored.")
@SuppressWarnings("NullAway.Init")
public final class ReplayCommand implements Callable<Integer> {
  private static final int MOST_ROWS_SHOWN = 40;

  @Parameters(paramLabel = "STUDY", description = "A stored study's id, or a study file.")
  private String target;

  @Option(names = "--design", paramLabel = "NAME", description = "Needed if the study has several.")
  private @Nullable String design;

  @Option(
      names = "--replication",
      paramLabel = "N",
      required = true,
      description = "Its number, counted from 0.")
  private long replication;

  @Option(
      names = "--series",
      paramLabel = "NAME",
      description = "A pilot's series, in place of the main sample.")
  private @Nullable String series;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "With a study file: the seed in place of its own.")
  private @Nullable Long seed;

  @Option(names = "--json", description = "Print one line of JSON.")
  private boolean json;

  @Mixin private DataFolder data;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    if (!target.matches("\\d+")) {
      Submission read = StudyFiles.read(Path.of(target));
      Study study = seed == null ? read.study() : read.study().withSeed(seed);
      return print(new Replayer(study, read.contents()::get, List.of(), new MemoryEvidence()));
    }
    if (seed != null) {
      throw new BadInput(
          "A stored study keeps its seed. Leave out --seed, or name the study file.");
    }
    try (StudyService service = StudyService.open(data.path())) {
      StoredStudy stored = service.study(target);
      List<Series> known =
          Stream.concat(stored.series().stream(), stored.used().stream().map(Prefix::series))
              .toList();
      return print(new Replayer(stored.study(), service.blobs(), known, stored.evidence()));
    }
  }

  private int print(Replayer replayer) {
    Replay replay = replayer.replay(series, design, replication);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(Json.write(replay));
    } else {
      printText(replay, out);
    }
    return replay.failure() != null || Boolean.FALSE.equals(replay.matchesStored())
        ? Exit.FAILED
        : Exit.DONE;
  }

  private static void printText(Replay replay, PrintWriter out) {
    Prose.print(
        out,
        "",
        "Replication %s of design '%s', series %s, seed %s"
            .formatted(replay.replication(), replay.design(), replay.series(), replay.seed()));
    out.println();
    if (replay.failure() != null) {
      Prose.print(out, "It failed: ", replay.failure());
      replay.log().lines().forEach(line -> out.println("  " + TextTable.printable(line)));
      return;
    }
    Table.Builder table = new Table.Builder("llr", "kind", "name", "value");
    replay
        .outputs()
        .forEach(
            (name, value) ->
                table.add("output", name, value == null ? "missing" : Json.write(value)));
    replay.controls().entrySet().stream()
        .limit(MOST_ROWS_SHOWN)
        .forEach(control -> table.add("control", control.getKey(), Json.write(control.getValue())));
    TextTable.print(table, out);
    out.println();
    Boolean matches = replay.matchesStored();
    Prose.print(
        out,
        "",
        matches == null
            ? "No stored values to compare it with."
            : matches
                ? "It matches the stored values, bit for bit."
                : "It differs from the stored values, so the model depends on more than its seed and parameters. Run 'repfarm check' on the study.");
  }
}
