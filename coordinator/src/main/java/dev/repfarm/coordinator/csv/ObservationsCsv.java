package dev.repfarm.coordinator.csv;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.study.Design;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.observation.Observations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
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
    Collection<Prefix> sample = mainSample(used);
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
        String design = SafeText.guarded(study.designs().get(prefix.design()).name());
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

  /**
   * A run that was lengthened has several series on the main stream; the last one is the answer.
   */
  private static Collection<Prefix> mainSample(List<Prefix> used) {
    Map<Integer, Prefix> byDesign = new TreeMap<>();
    used.stream()
        .filter(prefix -> prefix.series().stream() == 0 && !prefix.series().companion())
        .forEach(prefix -> byDesign.put(prefix.design(), prefix));
    return byDesign.values();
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
      String name = Columns.isReserved(output) ? "output." + output : SafeText.guarded(output);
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
      double sum = 0;
      double count = 0;
      for (int row = from; row < to && output >= 0; row++) {
        sum += block.sum(row, output);
        count += block.count(row, output);
      }
      if (unit == SteadyState.Method.REGENERATIVE) {
        cells.addAll(List.of(number(sum), number(count)));
      } else {
        cells.add(count == 0 ? "" : number(sum / count));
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
