package dev.repfarm.study.export;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes the main sample of a study, without its pilots. A row is a replication; for a long run it
 * is a batch, or a cycle with each output's sum and count. A missing value is an empty cell.
 */
public final class ObservationTable {
  /** An output of one of these names is set apart from the table's own columns. */
  private static final Pattern RESERVED = Pattern.compile("(?i)design|replication|batch|cycle");

  private final SteadyState.Method unit;
  private final List<String> outputs;
  private final TableWriter out;

  private ObservationTable(SteadyState.Method unit, List<String> outputs, TableWriter out) {
    this.unit = unit;
    this.outputs = outputs;
    this.out = out;
  }

  /** Writes the replications that a result used, with their designs' parameters or without. */
  public static void write(
      Study study, List<Prefix> used, Evidence evidence, boolean withParameters, TableWriter out)
      throws IOException {
    Collection<Prefix> sample = Prefix.mainSample(used).values();
    SteadyState steady = study.steadyState();
    ObservationTable table =
        new ObservationTable(
            steady == null ? SteadyState.Method.REPLICATIONS : steady.method(),
            study.outputs().isEmpty() ? observed(sample, evidence) : study.outputs(),
            out);
    Map<String, Map<String, Object>> byDesign = new LinkedHashMap<>();
    if (withParameters) {
      study.designs().forEach(design -> byDesign.put(design.name(), design.parameters()));
    }
    ParameterColumns parameters = new ParameterColumns(byDesign);
    List<String> columns = table.columns();
    columns.addAll(1, parameters.headings(columns));
    out.begin(StudyTable.OBSERVATIONS.keyword(), columns);
    try {
      for (Prefix prefix : sample) {
        String name = study.designName(prefix.design());
        List<@Nullable Object> design = parameters.cells(name);
        design.add(0, name);
        evidence.read(
            prefix.series(),
            prefix.design(),
            0,
            prefix.replications(),
            block -> table.rows(design, block));
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static List<String> observed(Collection<Prefix> sample, Evidence evidence) {
    Set<String> names = new LinkedHashSet<>();
    for (Prefix prefix : sample) {
      evidence.read(
          prefix.series(),
          prefix.design(),
          0,
          prefix.replications(),
          block -> names.addAll(block.layout().outputs()));
    }
    return List.copyOf(names);
  }

  private List<String> columns() {
    List<String> cells = new ArrayList<>(List.of("design", "replication"));
    if (unit != SteadyState.Method.REPLICATIONS) {
      cells.add(unit == SteadyState.Method.BATCH_MEANS ? "batch" : "cycle");
    }
    for (String output : outputs) {
      String name = RESERVED.matcher(output).matches() ? "output." + output : output;
      cells.addAll(
          unit == SteadyState.Method.REGENERATIVE
              ? List.of(name + ".sum", name + ".count")
              : List.of(name));
    }
    return cells;
  }

  private void rows(List<@Nullable Object> design, Observations block) {
    int[] columns = outputs.stream().mapToInt(block.layout().outputs()::indexOf).toArray();
    for (int r = 0; r < block.replications(); r++) {
      List<@Nullable Object> keys = new ArrayList<>(design);
      keys.add(block.from() + r);
      if (unit == SteadyState.Method.REPLICATIONS) {
        row(keys, block, columns, block.firstRow(r), block.endRow(r));
        continue;
      }
      for (int row = block.firstRow(r); row < block.endRow(r); row++) {
        List<@Nullable Object> cells = new ArrayList<>(keys);
        cells.add(row - block.firstRow(r));
        row(cells, block, columns, row, row + 1);
      }
    }
  }

  private void row(
      List<@Nullable Object> cells, Observations block, int[] columns, int from, int to) {
    for (int output : columns) {
      if (unit == SteadyState.Method.REGENERATIVE) {
        cells.add(output < 0 ? 0 : block.sum(from, output));
        cells.add(output < 0 ? 0.0 : block.count(from, output));
      } else {
        double value = block.value(from, to, output);
        cells.add(Double.isNaN(value) ? null : Double.valueOf(value));
      }
    }
    try {
      out.row(cells);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
