package dev.repfarm.study.analysis;

import dev.repfarm.study.table.Header;
import dev.repfarm.study.table.NumbersHeader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The columns that say what each row is an observation of, as the user, the tool or their names
 * tell. A position is -1 where there is no such column.
 */
final class KeyColumns {
  /** Columns that number rows, runs, steps or agents, and so are no outputs. */
  final Set<Integer> counters = new TreeSet<>();

  final List<Integer> design = new ArrayList<>();
  int replication = -1;

  /** In the long form, the column of outputs' names. */
  int metric = -1;

  /** In the long form, the column of their values. */
  int value = -1;

  private final LoadedTable table;
  private final Tool tool;
  private final ReadOptions reading;

  KeyColumns(LoadedTable table, Tool tool, ReadOptions reading) {
    this.table = table;
    this.tool = tool;
    this.reading = reading;
    ReadOptions.Keys stated = reading.keys();
    counters.addAll(table.where(this::isCounter));
    if (stated.replication() != null && !isNone(stated.replication())) {
      replication = locate(stated.replication());
    }
    if (!stated.longForm().isEmpty()) {
      metric = locate(stated.longForm().get(0));
      value = locate(stated.longForm().get(1));
    }
    findDesign();
    if (metric < 0 && !reading.wide()) {
      findLongForm();
    }
    if (stated.replication() == null) {
      findReplication();
    }
    if (stated.design().isEmpty() && tool != Tool.BEHAVIORSPACE) {
      dropNeedlessDesigns();
    }
    if (groups().contains(replication) || design.contains(metric) || (value >= 0 && isKey(value))) {
      throw table.fault("--design, --replication and --long must name different columns.");
    }
    counters.removeAll(groups());
    counters.remove(value);
  }

  /** The columns within whose groups each replication comes once. */
  List<Integer> groups() {
    return Stream.concat(design.stream(), Stream.of(metric).filter(c -> c >= 0)).toList();
  }

  private boolean isKey(int column) {
    return column == replication || column == metric || design.contains(column);
  }

  /** Whether the column has no part yet, and the user did not ask for its values. */
  boolean isFree(int column) {
    return !isKey(column)
        && column != value
        && !counters.contains(column)
        && !reading.namesValue(table.column(column).name());
  }

  private int locate(String typed) {
    return table.locate(typed, table.where(c -> !table.column(c).name().isEmpty()));
  }

  private boolean isNone(String typed) {
    return typed.equals(ReadOptions.NONE) && table.position(typed) < 0;
  }

  private boolean isCounter(int c) {
    LoadedColumn column = table.column(c);
    String name = column.name();
    if (Header.isUnnamed(name)) {
      return !column.isText() && (c == 0 || (!name.isEmpty() && column.isWholeOrText()));
    }
    return !reading.namesValue(name)
        && (column.usual() == UsualName.REPLICATION
            || name.equals(BehaviorSpaceSheet.STEP)
            || (reading.series() && name.matches("(?i)batch|cycle"))
            || (column.usual().numbersRows() && column.isWholeOrText()));
  }

  private void findDesign() {
    List<String> stated = reading.keys().design();
    if (reading.wide()) {
      int named = table.first(UsualName.DESIGN);
      if (named >= 0) {
        throw table.fault(
            "--wide takes each column for a design, but %s names designs. Leave out --wide."
                .formatted(table.quoted(List.of(named))));
      }
    } else if (!stated.isEmpty()) {
      stated.stream()
          .filter(name -> !isNone(name))
          .map(this::locate)
          .distinct()
          .forEach(design::add);
    } else if (tool == Tool.BEHAVIORSPACE) {
      Partition whole = Partition.of(table, List.of());
      behaviorSpaceParameters(table).stream()
          .filter(
              c -> c != replication && !table.column(c).usual().numbersRuns() && !whole.fixes(c))
          .forEach(design::add);
    } else {
      design.addAll(table.where(c -> isFree(c) && namesDesigns(c)));
    }
  }

  static List<Integer> behaviorSpaceParameters(LoadedTable table) {
    int run = table.position(NumbersHeader.RUN_NUMBER);
    int step = table.position(BehaviorSpaceSheet.STEP);
    return table.where(c -> c > run && c < step);
  }

  private boolean namesDesigns(int c) {
    LoadedColumn column = table.column(c);
    return switch (column.usual()) {
      case DESIGN -> true;
      case SCENARIO, POLICY -> !column.isEmpty() && (column.isWholeOrText() || isLaidOut(c));
      case ALTERNATIVE -> column.isText() || isLaidOut(c);
      case GROUP -> isLaidOut(c);
      default -> false;
    };
  }

  private boolean isLaidOut(int column) {
    return Partition.of(table, List.of())
        .by(column, HiddenGroups.MOST_VALUES)
        .filter(groups -> groups.count() > 1 && groups.isRegular())
        .isPresent();
  }

  /** As pandas' melt and R's pivot_longer name their columns. */
  private void findLongForm() {
    int values = table.first(UsualName.VALUE);
    if (values < 0) {
      return;
    }
    Partition designs = Partition.of(table, design);
    for (int c : table.where(this::isFree)) {
      LoadedColumn column = table.column(c);
      boolean named =
          column.usual() == UsualName.METRIC
              || (column.name().equalsIgnoreCase("name") && !design.isEmpty());
      if (named && column.isText() && !designs.fixes(c)) {
        metric = c;
        value = values;
        return;
      }
    }
  }

  private void findReplication() {
    replication = table.first(UsualName.REPLICATION);
    if (replication >= 0 && !design.contains(replication)) {
      return;
    }
    Partition groups = Partition.of(table, groups());
    int iteration = tool == Tool.MESA ? table.position("iteration") : -1;
    List<Integer> candidates =
        counters.stream()
            .filter(c -> table.column(c).usual().numbersRuns() && !design.contains(c))
            .filter(c -> table.column(c).isComplete() && !groups.fixes(c))
            .filter(c -> iteration < 0 || !table.column(c).name().equals("RunId"))
            .sorted(Comparator.comparing(c -> table.column(c).usual()))
            .toList();
    // One whose numbers come again can pair the designs.
    Partition whole = Partition.of(table, List.of());
    replication =
        candidates.stream()
            .filter(c -> candidates.size() > 1 && !whole.separates(keys(table, c)))
            .findFirst()
            .orElse(candidates.isEmpty() ? iteration : candidates.get(0));
    int scenario = table.first(UsualName.SCENARIO);
    if (replication < 0
        && reading.keys().design().isEmpty() == design.contains(scenario)
        && scenario >= 0) {
      takeScenariosAsReplications(scenario);
    }
  }

  /** Where each policy was tried once in each scenario. */
  private void takeScenariosAsReplications(int scenario) {
    List<Integer> others = groups().stream().filter(c -> c != scenario).toList();
    Partition policies = Partition.of(table, others);
    boolean once =
        design.stream().anyMatch(c -> c != scenario)
            && !policies.fixes(scenario)
            && policies.separates(keys(table, scenario));
    if (once || tool == Tool.EMA) {
      replication = scenario;
      design.remove(Integer.valueOf(scenario));
    }
  }

  /** A column named design stands alone, and of others none stays that the earlier ones imply. */
  private void dropNeedlessDesigns() {
    int named = table.first(UsualName.DESIGN);
    List<Integer> found = design.contains(named) ? List.of(named) : List.copyOf(design);
    design.clear();
    for (int c : found) {
      if (found.size() == 1 || !Partition.of(table, design).fixes(c)) {
        design.add(c);
      }
    }
  }

  /**
   * A key for each row. A whole number is its own key, however it is written; other labels are
   * numbered below zero.
   */
  static int[] keys(LoadedTable table, int column) {
    LoadedColumn loaded = table.column(column);
    Map<Long, Integer> labels = new HashMap<>();
    int[] keys = new int[table.rows()];
    for (int row = 0; row < keys.length; row++) {
      double cell = table.cell(row, column);
      double number = Double.isNaN(cell) ? loaded.mark().read(loaded.label(cell)) : cell;
      keys[row] =
          number >= 0 && number == (int) number
              ? (int) number
              : labels.computeIfAbsent(
                  table.identity(row, column), unseen -> Integer.MIN_VALUE + labels.size());
    }
    return keys;
  }
}
