package dev.repfarm.cli.options;

import dev.repfarm.study.analysis.ReadOptions;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.table.DecimalMark;
import dev.repfarm.study.table.Delimiter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code analyze} that say how to read its file. */
public final class TableOptions {
  @Option(
      names = "--design",
      paramLabel = "COLUMN",
      description = "This column tells designs apart; may be repeated. 'none' pools all rows.")
  private List<String> design = new ArrayList<>();

  @Option(
      names = "--replication",
      paramLabel = "COLUMN",
      description = "This column numbers the replications, and pairs them; or 'none'.")
  private @Nullable String replication;

  @Option(
      names = "--long",
      paramLabel = "NAME_COLUMN,VALUE_COLUMN",
      description = "Each row holds one output: its name, and its value.")
  private @Nullable String longForm;

  @Option(
      names = "--per-replication",
      paramLabel = "mean|last",
      description = "What to take of a replication that has rows for customers, agents or steps.")
  private ReadOptions.@Nullable Fold fold;

  @Option(names = "--wide", description = "Each column is a design, paired by row.")
  private boolean wide;

  @Option(names = "--unpaired", description = "The designs' rows are independent.")
  private boolean unpaired;

  @Option(names = "--series", description = "A design's rows are one long run, in order.")
  private boolean series;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "Read only this column; may be repeated.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--control",
      paramLabel = "NAME=MEAN",
      description = "This column is a control with a known mean; may be repeated.")
  private Map<String, Double> controls = new LinkedHashMap<>();

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where the file leaves it open.")
  private @Nullable DecimalMark decimal;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line that names the columns, where the file leaves it open; 0 for none.")
  private @Nullable Long headerLine;

  @Option(
      names = "--delimiter",
      paramLabel = "NAME",
      description = "comma, semicolon, tab, bar, space or none, where the file leaves it open.")
  private @Nullable Delimiter delimiter;

  @Option(names = "--sheet", paramLabel = "NAME", description = "Default: the first.")
  private @Nullable String sheet;

  /** The options, once they are known to fit together. */
  public ReadOptions checked() {
    List<String> pair = longForm == null ? List.of() : List.of(longForm.split(",", -1));
    if (longForm != null && (pair.size() != 2 || pair.contains(""))) {
      throw new BadInput("--long takes two columns, as in --long metric,value.");
    } else if (wide && !controls.isEmpty()) {
      throw new BadInput(
          "Each design needs its own control values. Leave out --wide, and add a column named 'design'.");
    } else if (wide && (!design.isEmpty() || longForm != null)) {
      throw new BadInput("--wide takes each column for a design. Leave out --design and --long.");
    } else if (series && fold != null) {
      throw new BadInput("--series keeps every row of a run. Leave out --per-replication.");
    }
    return new ReadOptions(
        wide,
        unpaired,
        series,
        columns,
        controls,
        new ReadOptions.Keys(design, replication, pair, fold),
        new ReadOptions.Format(sheet, delimiter, decimal, headerLine));
  }
}
