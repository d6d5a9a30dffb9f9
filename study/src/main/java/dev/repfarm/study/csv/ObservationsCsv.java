package dev.repfarm.study.csv;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Writes the main sample of a study, without its pilots, as CSV. A row is a replication; for a long
 * run it is a batch, or a cycle with each output's sum and count. A missing value is an empty cell.
 */
public final class ObservationsCsv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private final SteadyState.Method unit;
  private final List<String> outputs;
  private final CSVPrinter printer;

  private ObservationsCsv(SteadyState.Method unit, List<String> outputs, CSVPrinter printer) {
    this.unit = unit;
    this.outputs = outputs;
    this.printer = printer;
  }

  /** Writes the replications that a result used. The writer should encode as UTF-8. */
  public static void write(Study study, List<Prefix> used, Evidence evidence, Writer out)
      throws IOException {
    Collection<Prefix> sample = Prefix.mainSample(used).values();
    List<String> outputs = study.outputs().isEmpty() ? observed(sample, evidence) : study.outputs();
    // Spreadsheets take a file without the mark for their local code page.
    if (Stream.concat(outputs.stream(), study.designs().stream().map(Design::name))
        .anyMatch(name -> name.chars().anyMatch(c -> c > 127))) {
      out.write('\uFEFF');
    }
    SteadyState steady = study.steadyState();
    ObservationsCsv csv =
        new ObservationsCsv(
            steady == null ? SteadyState.Method.REPLICATIONS : steady.method(),
            outputs,
            new CSVPrinter(out, FORMAT));
    try {
      csv.header();
      for (Prefix prefix : sample) {
        String design = SafeText.guarded(study.designName(prefix.design()));
        evidence.read(
            prefix.series(),
            prefix.design(),
            0,
            prefix.replications(),
            block -> csv.rows(design, block));
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    out.flush();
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

  private void header() {
    List<String> cells = new ArrayList<>(List.of("design", "replication"));
    if (unit != SteadyState.Method.REPLICATIONS) {
      cells.add(unit == SteadyState.Method.BATCH_MEANS ? "batch" : "cycle");
    }
    for (String output : outputs) {
      String name = ColumnRoles.isReserved(output) ? "output." + output : SafeText.guarded(output);
      cells.addAll(
          unit == SteadyState.Method.REGENERATIVE
              ? List.of(name + ".sum", name + ".count")
              : List.of(name));
    }
    print(cells);
  }

  private void rows(String design, Observations block) {
    int[] columns = outputs.stream().mapToInt(block.layout().outputs()::indexOf).toArray();
    for (int r = 0; r < block.replications(); r++) {
      List<String> keys = List.of(design, Long.toString(block.from() + r));
      if (unit == SteadyState.Method.REPLICATIONS) {
        row(new ArrayList<>(keys), block, columns, block.firstRow(r), block.endRow(r));
        continue;
      }
      for (int row = block.firstRow(r); row < block.endRow(r); row++) {
        List<String> cells = new ArrayList<>(keys);
        cells.add(Integer.toString(row - block.firstRow(r)));
        row(cells, block, columns, row, row + 1);
      }
    }
  }

  private void row(List<String> cells, Observations block, int[] columns, int from, int to) {
    for (int output : columns) {
      if (unit == SteadyState.Method.REGENERATIVE) {
        cells.add(number(output < 0 ? 0 : block.sum(from, output)));
        cells.add(number(output < 0 ? 0 : block.count(from, output)));
      } else {
        double value = block.value(from, to, output);
        cells.add(Double.isNaN(value) ? "" : number(value));
      }
    }
    print(cells);
  }

  /** The shortest text that reads back as the same bits, alike on every JVM. */
  private static String number(double value) {
    return NumberOutput.toString(value, true);
  }

  private void print(List<String> cells) {
    try {
      printer.printRecord(cells);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
