package dev.repfarm.study.analysis;

import dev.repfarm.study.table.DecimalMark;
import dev.repfarm.study.table.Delimiter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file of observations. What is null or empty is found from the file.
 *
 * @param wide whether each column is a design, and not an output
 * @param series whether a design's rows are one long run
 * @param columns the only ones to analyze
 * @param controls the known mean of each column that is a control
 */
public record ReadOptions(
    boolean wide,
    boolean unpaired,
    boolean series,
    List<String> columns,
    Map<String, Double> controls,
    Keys keys,
    Format format) {

  /** In place of a column's name, says that there is no such column. */
  static final String NONE = "none";

  /** What to make of several rows of one replication. */
  public enum Fold {
    LAST,
    MEAN
  }

  /**
   * The columns that say what a row is an observation of.
   *
   * @param longForm the column of outputs' names and the column of their values
   */
  public record Keys(
      List<String> design,
      @Nullable String replication,
      List<String> longForm,
      @Nullable Fold fold) {}

  /**
   * Where the cells are, and how they are written.
   *
   * @param headerLine the line that names the columns, or 0 if none does
   */
  public record Format(
      @Nullable String sheet,
      @Nullable Delimiter delimiter,
      @Nullable DecimalMark decimal,
      @Nullable Long headerLine) {}

  /** Whether the user asked for this column as an output or a control. */
  boolean namesValue(String column) {
    return Stream.concat(columns.stream(), controls.keySet().stream())
        .anyMatch(typed -> typed.strip().equalsIgnoreCase(column));
  }

  /** Whether the user named this column as one that tells rows apart. */
  boolean namesKey(String column) {
    return column.equalsIgnoreCase(keys.replication())
        || Stream.concat(keys.design().stream(), keys.longForm().stream().limit(1))
            .anyMatch(typed -> typed.strip().equalsIgnoreCase(column));
  }
}
