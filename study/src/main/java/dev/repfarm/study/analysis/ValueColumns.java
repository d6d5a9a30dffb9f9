package dev.repfarm.study.analysis;

import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.table.Header;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Sorts the columns that are no keys into parameters, controls, outputs and the rest. */
final class ValueColumns {
  /** Fewer rows than this may count 1, 2, 3 by chance. */
  private static final int LEAST_COUNTED = 8;

  /** What R and people call a column that counts rows, and may also call an output. */
  private static final Pattern MAY_COUNT =
      Pattern.compile("X(\\.\\d)?|(?i:no\\.?|nr\\.?|i|t|time|day)");

  private final ReadOptions reading;
  private final ReadingNotes notes;

  ValueColumns(ReadOptions reading, ReadingNotes notes) {
    this.reading = reading;
    this.notes = notes;
  }

  /** The columns that stand where parameters do, and have one value in each design. */
  List<Integer> parameters(LoadedTable table, KeyColumns keys, Tool tool) {
    if (reading.wide()) {
      return List.of();
    }
    Partition designs = Partition.of(table, keys.design);
    IntPredicate fixed = c -> keys.isFree(c) && !table.column(c).isEmpty() && designs.fixes(c);
    List<Integer> varying =
        table.where(c -> keys.isFree(c) && !table.column(c).isEmpty() && !designs.fixes(c));
    int end =
        switch (tool) {
          case BEHAVIORSPACE -> table.position(BehaviorSpaceSheet.STEP);
          case MESA, JAAMSIM -> varying.isEmpty() ? keys.replication : varying.get(0);
          case EMA -> table.position("model") + 1;
          case OTHER -> keys.metric >= 0 ? table.columns().size() : keys.replication;
        };
    return table.where(
        c ->
            !Header.isUnnamed(table.column(c).name())
                && (keys.design.contains(c)
                    ? table.column(c).usual() != UsualName.DESIGN
                    : c < end && fixed.test(c)));
  }

  /** The columns that are left to be outputs or controls. */
  List<Integer> values(LoadedTable table, KeyColumns keys, Tool tool, List<Integer> parameters) {
    Partition designs = Partition.of(table, keys.design);
    Set<Integer> taken = new HashSet<>(parameters);
    int inputsEnd = tool == Tool.EMA ? table.position("scenario") : 0;
    List<Integer> left =
        table.where(
            c ->
                !taken.contains(c)
                    && !(table.column(c).name().isEmpty() && table.column(c).isEmpty())
                    && c != keys.value
                    && ((keys.isFree(c) && c >= inputsEnd)
                        || reading.namesValue(table.column(c).name())));
    if (left.isEmpty() && tool == Tool.BEHAVIORSPACE) {
      // An experiment without reporters measures how long its runs last.
      return table.where(c -> table.column(c).name().equals(BehaviorSpaceSheet.STEP));
    }
    if (left.size() > 1 && keys.isFree(left.get(0))) {
      int first = left.get(0);
      boolean counts =
          (table.rows() >= LEAST_COUNTED || MAY_COUNT.matcher(table.column(first).name()).matches())
              && (table.cell(0, first) == 0 || table.cell(0, first) == 1)
              && designs.isCountedBy(first);
      if (counts && left.stream().skip(1).anyMatch(c -> !table.column(c).isText())) {
        return left.subList(1, left.size());
      }
    }
    return left;
  }

  void describe(
      LoadedTable table, KeyColumns keys, List<Integer> parameters, List<Integer> values) {
    if (reading.wide()) {
      notes.say("Designs: one in each column.");
    } else if (keys.design.isEmpty()) {
      notes.say("Designs: all rows are of one; --design names a column that tells them apart.");
    } else {
      notes.say("Designs: by %s.", table.quoted(keys.design));
    }
    List<Integer> implied = parameters.stream().filter(c -> !keys.design.contains(c)).toList();
    if (!implied.isEmpty()) {
      notes.say("Parameters, with one value in each design: %s.", table.quoted(implied));
    }
    if (keys.metric >= 0) {
      notes.say(
          "Each row holds one output, named in %s, with its value in %s.",
          table.quoted(List.of(keys.metric)), table.quoted(List.of(keys.value)));
    }
    Set<Integer> used = new HashSet<>(values);
    used.addAll(parameters);
    used.addAll(keys.groups());
    List<Integer> others =
        table.where(
            c ->
                !used.contains(c)
                    && c != keys.replication
                    && c != keys.value
                    && !table.column(c).isEmpty());
    if (!others.isEmpty()) {
      notes.say("Not outputs, unless --column names them: %s.", table.quoted(others));
    }
  }

  void warnOfUnused(LoadedTable table, List<Integer> columns) {
    if (!columns.isEmpty()) {
      notes.warn(
          WarningCode.IGNORED_COLUMNS,
          "With one output a row, these columns were left out: %s. If one tells designs apart, name it with --design.",
          table.quoted(columns));
    }
  }

  Map<Integer, Double> controls(LoadedTable table, List<Integer> values, boolean numeric) {
    Map<Integer, Double> controls = new LinkedHashMap<>();
    reading.controls().forEach((name, mean) -> controls.put(table.locate(name, values), mean));
    for (int c : controls.keySet()) {
      if (!numeric) {
        table.column(c).holdsNumbers(true);
      }
      for (int row = 0; row < table.rows(); row++) {
        if (Double.isNaN(table.cell(row, c))) {
          throw table.fault(row, c, "A control cannot be missing. Fill it in, or remove the row.");
        }
      }
    }
    return controls;
  }

  List<Integer> outputs(
      LoadedTable table, List<Integer> values, Set<Integer> controls, boolean numeric) {
    boolean named = !reading.columns().isEmpty();
    List<Integer> outputs = new ArrayList<>();
    List<Integer> ignored = new ArrayList<>();
    for (int c :
        named
            ? reading.columns().stream().map(name -> table.locate(name, values)).distinct().toList()
            : values) {
      LoadedColumn column = table.column(c);
      if (!controls.contains(c)) {
        boolean usable = numeric || (!column.name().isEmpty() && column.holdsNumbers(named));
        (usable ? outputs : ignored).add(c);
      }
    }
    if (outputs.isEmpty()) {
      throw table.fault(
          "No column holds numbers to analyze. Write them without units or currency signs.");
    }
    if (!ignored.isEmpty()) {
      notes.warn(
          WarningCode.IGNORED_COLUMNS,
          "These columns hold text or nothing, or have no name, and were left out: %s. If one is an output, write its numbers without units.",
          table.quoted(ignored));
    }
    return outputs;
  }
}
