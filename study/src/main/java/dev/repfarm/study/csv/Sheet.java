package dev.repfarm.study.csv;

import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The observations in a CSV file, offered as a study's evidence would be. */
public final class Sheet implements Evidence, AutoCloseable {
  private static final int BLOCK_CELLS = 1 << 16;

  /** A design's rows, and the place among the cells of each of its outputs. */
  private record Source(String name, RowIndex rows, List<Integer> outputs) {}

  private final NumberFile cells;
  private final List<Source> sources = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final Map<Integer, Double> controlMeans = new LinkedHashMap<>();
  private final Layout layout;
  private final boolean paired;

  /** Every replication's key in order, where designs are paired; a design may lack some. */
  private final int @Nullable [] pairedKeys;

  private Sheet(
      TextFile file, Header header, ColumnRoles columns, ReadOptions reading, NumberFile cells)
      throws IOException {
    this.cells = cells;
    SheetReader reader = new SheetReader(file, header, columns, reading, cells);
    Map<String, RowIndex> designs = reader.read();
    Map<String, Integer> outputs = new LinkedHashMap<>();
    List<String> controls = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    for (int v = 0; v < columns.values().size(); v++) {
      String name = columns.names().get(columns.values().get(v));
      Double mean = columns.controls().get(columns.values().get(v));
      if (mean != null) {
        controls.add(name);
        controlMeans.put(v, mean);
      } else if (reader.holdsNumbers(v)) {
        outputs.put(name, v);
      } else {
        ignored.add(TextFile.quoted(name));
      }
    }
    if (outputs.isEmpty()) {
      throw file.fault(
          header.line(),
          "",
          "No column holds numbers to analyze. Write them without units or currency signs.");
    }
    if (!ignored.isEmpty()) {
      warnings.add(
          WarningCode.IGNORED_COLUMNS.saying(
              "These columns hold text or nothing, and were left out: "
                  + String.join(", ", ignored)
                  + ". If one is an output, write its numbers without units."));
    }
    layout =
        new Layout(
            reading.wide() ? List.of("value") : List.copyOf(outputs.keySet()),
            List.copyOf(controls));
    designs.forEach(
        (design, rows) -> {
          if (reading.wide()) {
            outputs.forEach((name, v) -> sources.add(new Source(name, rows, List.of(v))));
          } else {
            sources.add(new Source(design, rows, List.copyOf(outputs.values())));
          }
        });
    warnOfNamesAlike();
    boolean pairs =
        !reading.unpaired()
            && (reading.wide() || (columns.replication() >= 0 && !reading.series()));
    // The columns of a wide file share their rows, and need no keys to stay in step.
    pairedKeys = pairs && designs.size() > 1 ? sharedKeys(designs.values()) : null;
    paired = pairedKeys != null || (pairs && reading.wide());
  }

  /** Reads the file at the path, calling it by the name in messages. */
  public static Sheet read(String name, Path path, ReadOptions reading) {
    try {
      TextFile file = TextFile.of(name, path);
      Header header = Header.find(file, reading);
      ColumnRoles columns = ColumnRoles.of(file, header, reading);
      NumberFile cells = new NumberFile(columns.values().size() + 1);
      try {
        return new Sheet(file, header, columns, reading, cells);
      } catch (IOException | RuntimeException e) {
        cells.close();
        throw e;
      }
    } catch (IOException e) {
      throw new BadInput(
          new BadInput.Place(name, 0, ""),
          e instanceof NoSuchFileException && !Files.exists(path)
              ? "There is no such file."
              : "It cannot be read: "
                  + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage())
                  + ".");
    }
  }

  private void warnOfNamesAlike() {
    Map<String, String> byLowerCase = new HashMap<>();
    for (Source source : sources) {
      String alike = byLowerCase.put(source.name().toLowerCase(Locale.ROOT), source.name());
      if (alike != null) {
        warnings.add(
            WarningCode.SIMILAR_DESIGNS.saying(
                TextFile.quoted(alike)
                    + " and "
                    + TextFile.quoted(source.name())
                    + " differ only in letter case, and were taken for two designs. If they are one, spell it in one way."));
        return;
      }
    }
  }

  /**
   * Null if the designs have too few replications in common, as when rows are numbered straight
   * through.
   */
  private int @Nullable [] sharedKeys(Collection<RowIndex> designs) {
    int[] keys = new int[designs.stream().mapToInt(RowIndex::size).sum()];
    int filled = 0;
    for (RowIndex rows : designs) {
      for (int i = 0; i < rows.size(); i++) {
        keys[filled++] = rows.key(i);
      }
    }
    Arrays.sort(keys);
    int distinct = 0;
    for (int key : keys) {
      if (distinct == 0 || key != keys[distinct - 1]) {
        keys[distinct++] = key;
      }
    }
    if (distinct > 1.5 * designs.stream().mapToInt(RowIndex::size).max().orElseThrow()
        || distinct == keys.length) {
      warnings.add(
          WarningCode.NOT_PAIRED.saying(
              "The designs share few or no replication numbers, so they were taken as independent. To pair them, give rows that used the same random numbers the same replication."));
      return null;
    }
    return Arrays.copyOf(keys, distinct);
  }

  public List<String> designs() {
    return sources.stream().map(Source::name).toList();
  }

  public Layout layout() {
    return layout;
  }

  public boolean paired() {
    return paired;
  }

  /** What the reader of the result should know about how the file was read. */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** Empty cells at the foot of a column only mean that it is shorter than the others. */
  @Override
  public long available(Series series, int design) {
    return length(sources.get(design));
  }

  /** The rows of the shortest design. */
  public int fewestRows() {
    return (int) sources.stream().mapToLong(this::length).min().orElseThrow();
  }

  private long length(Source source) {
    int last = source.rows().size() - 1;
    while (last > 0 && isEmpty(source, source.rows().row(last))) {
      last--;
    }
    return 1L
        + (pairedKeys == null ? last : Arrays.binarySearch(pairedKeys, source.rows().key(last)));
  }

  private boolean isEmpty(Source source, int row) {
    return source.outputs().stream().allMatch(v -> Double.isNaN(cells.get(row, v)));
  }

  @Override
  public void read(Series series, int design, long from, long to, Consumer<Observations> reader) {
    Source source = sources.get(design);
    RowIndex rows = source.rows();
    double[] row = new double[layout.width()];
    int perBlock = Math.max(1, BLOCK_CELLS / row.length);
    for (long start = from; start < to; start += perBlock) {
      Recording recording = new Recording(start);
      int next = pairedKeys == null ? (int) start : rows.from(pairedKeys[(int) start]);
      for (int r = (int) start; r < Math.min(to, start + perBlock); r++) {
        Arrays.fill(row, 0);
        if (pairedKeys == null || (next < rows.size() && rows.key(next) == pairedKeys[r])) {
          fill(row, source, rows.row(next++));
        }
        row[layout.spanColumn()] = 1;
        recording.add(layout, row, 1, 0, 0);
      }
      recording.blocks().forEach(reader);
    }
  }

  private void fill(double[] row, Source source, int from) {
    for (int output = 0; output < source.outputs().size(); output++) {
      double value = cells.get(from, source.outputs().get(output));
      if (!Double.isNaN(value)) {
        row[layout.sumColumn(output)] = value;
        row[layout.countColumn(output)] = 1;
      }
    }
    int control = 0;
    for (Map.Entry<Integer, Double> mean : controlMeans.entrySet()) {
      row[layout.controlColumn(control++)] = cells.get(from, mean.getKey()) - mean.getValue();
    }
  }

  @Override
  public void close() {
    try {
      cells.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
