package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.options.ResultPrinter;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.wording.Label;
import dev.repfarm.study.wording.Labels;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "label",
    description =
        "Give an output or a parameter of a finished study a label, a unit or a target. Nothing is run again.")
@SuppressWarnings("NullAway.Init")
public final class LabelCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "ID", description = "The study.")
  private String id;

  @Parameters(index = "1", paramLabel = "NAME", description = "The output or parameter.")
  private String name;

  @Option(names = "--label", paramLabel = "TEXT", description = "What to call it.")
  private @Nullable String label;

  @Option(names = "--unit", paramLabel = "UNIT", description = "Its unit. %% shows 0.8 as 80%%.")
  private @Nullable String unit;

  @Option(names = "--better", paramLabel = "WAY", description = "higher or lower.")
  private Label.@Nullable Better better;

  @Option(
      names = "--target",
      paramLabel = "VALUE",
      description = "The result then says how often a replication misses it.")
  private @Nullable Double target;

  @Option(names = "--clear", description = "Take away all that was said of it.")
  private boolean clear;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Mixin private LocationOptions where;
  @Mixin private ResultPrinter printer;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    Label given = new Label(label, unit, better, target);
    if (given.equals(Label.NONE) != clear) {
      throw new BadInput("Give any of --label, --unit, --better and --target, or else --clear.");
    }
    try (StudyClient studies = where.open()) {
      studies.label(id, new Labels(Map.of(name, given)));
      printer.print(studies.result(id), json, spec.commandLine().getOut());
    }
    return Exit.DONE;
  }
}
