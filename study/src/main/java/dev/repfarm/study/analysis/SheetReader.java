package dev.repfarm.study.analysis;

import dev.repfarm.study.table.Header;
import dev.repfarm.study.table.NumbersHeader;
import dev.repfarm.study.table.TableFile;
import dev.repfarm.study.text.Figures;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes a file from its cells to designs, replications and outputs, and notes how. */
final class SheetReader implements Closeable {
  /**
   * What was read.
   *
   * @param controls the known mean of each, by position
   * @param replication the name of its column
   * @param meantToPair whether the user, or the column's name, says that equal numbers are pairs
   */
  record Contents(
      LoadedTable table,
      List<DesignRows> designs,
      List<Integer> outputs,
      Map<Integer, Double> controls,
      @Nullable String replication,
      boolean meantToPair) {}

  private final ReadOptions reading;
  private final ReadingNotes notes;
  private final List<LoadedTable> tables = new ArrayList<>();

  private @Nullable LoadedTable counts;

  SheetReader(ReadOptions reading, ReadingNotes notes) {
    this.reading = reading;
    this.notes = notes;
  }

  Contents read(TableFile file) throws IOException {
    ReadOptions.Format format = reading.format();
    Header header =
        NumbersHeader.find(file, format.delimiter(), format.headerLine(), reading.wide());
    Tool tool = Tool.of(header);
    if (header.names().contains(BehaviorSpaceSheet.STEP) && tool != Tool.BEHAVIORSPACE) {
      throw file.fault(
          header.line(),
          "",
          "These are BehaviorSpace's statistics, not its runs. Give its table or spreadsheet output.");
    }
    LoadedTable table =
        byRun(new TableLoader(file, header, reading, notes).load(tables::add), tool);
    KeyColumns keys = new KeyColumns(table, tool, reading);
    DesignRows.refuseSummaries(table, keys);
    if (reading.keys().fold() != null && tool != Tool.MESA && tool != Tool.BEHAVIORSPACE) {
      table = byReplication(table, keys, tool, reading.keys().fold());
    } else if (!reading.wide()) {
      new HiddenGroups(table, keys, tool, reading, notes).find();
    }
    ValueColumns columns = new ValueColumns(reading, notes);
    List<Integer> parameters = columns.parameters(table, keys, tool);
    List<DesignRows> designs = DesignRows.of(table, keys, parameters);
    List<Integer> values = columns.values(table, keys, tool, parameters);
    columns.describe(table, keys, parameters, values);
    String replication = keys.replication < 0 ? null : table.quoted(List.of(keys.replication));
    boolean meantToPair =
        reading.keys().replication() != null || table.first(UsualName.REPLICATION) >= 0;
    if (keys.metric >= 0) {
      columns.warnOfUnused(table, values);
      counts = null;
      LongForm form = new LongForm(table, keys);
      table = derived(table, form.columns());
      designs = form.gather(designs, table);
      values = table.where(c -> true);
    } else {
      for (DesignRows design : designs) {
        design.requireDistinct(table, keys, reading.series());
      }
    }
    Map<Integer, Double> controls = columns.controls(table, values, keys.metric >= 0);
    List<Integer> outputs = columns.outputs(table, values, controls.keySet(), keys.metric >= 0);
    return new Contents(table, designs, outputs, controls, replication, meantToPair);
  }

  /** How many rows of the file each cell is the mean of; null unless rows were averaged. */
  @Nullable LoadedTable counts() {
    return counts;
  }

  private LoadedTable derived(LoadedTable table, List<LoadedColumn> columns) throws IOException {
    LoadedTable derived = table.derived(columns);
    tables.add(derived);
    return derived;
  }

  /** BehaviorSpace and Mesa may write a row for each step, and Mesa one for each agent. */
  private LoadedTable byRun(LoadedTable table, Tool tool) throws IOException {
    if (reading.series() || (tool != Tool.MESA && tool != Tool.BEHAVIORSPACE)) {
      return table;
    }
    // Joined files use a run's number twice. Mesa keeps a run's rows together; NetLogo does not.
    Partition runs =
        tool == Tool.MESA
            ? Partition.of(table, List.of(table.position("RunId"))).stretches()
            : Partition.of(table, KeyColumns.behaviorSpaceParameters(table))
                .by(table.position(NumbersHeader.RUN_NUMBER));
    return folded(
        table, runs, Objects.requireNonNullElse(reading.keys().fold(), ReadOptions.Fold.LAST));
  }

  private LoadedTable byReplication(
      LoadedTable table, KeyColumns keys, Tool tool, ReadOptions.Fold fold) throws IOException {
    if (keys.replication < 0) {
      throw table.fault(
          "--per-replication needs the column of replications. Name it with --replication.");
    }
    Partition runs = Partition.of(table, keys.groups()).by(keys.replication);
    new HiddenGroups(table, keys, tool, reading, notes).warnOfPooling(runs);
    return folded(table, runs, fold);
  }

  private LoadedTable folded(LoadedTable table, Partition runs, ReadOptions.Fold fold)
      throws IOException {
    if (runs.count() == table.rows()) {
      return table;
    }
    LoadedTable folded = derived(table, table.columns());
    counts =
        fold == ReadOptions.Fold.MEAN && !reading.series() ? derived(table, table.columns()) : null;
    Folding.fold(table, runs, fold, folded, counts);
    int agents = table.first(UsualName.STEP) < 0 ? -1 : table.first(UsualName.ENTITY);
    notes.say(
        "The rows belong to %s. Each gives %s.",
        Figures.count(runs.count(), "run"),
        fold == ReadOptions.Fold.MEAN
            ? "the mean of its rows"
            : "its last step"
                + (agents < 0 ? "" : ", averaged over " + table.quoted(List.of(agents))));
    return folded;
  }

  @Override
  public void close() throws IOException {
    for (LoadedTable table : tables) {
      table.close();
    }
  }
}
