package dev.repfarm.study.analysis;

import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.table.TableFile;
import dev.repfarm.study.table.WorkbookSheet;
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
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The observations in a file, offered as a study's evidence would be. */
public final class Sheet implements Evidence, AutoCloseable {
  private static final int BLOCK_CELLS = 1 << 16;
  private static final long MOST_BYTES = 4L << 30;

  /** A design's rows, and the place among the cells of each of its outputs. */
  private record Source(Design design, RowIndex rows, List<Integer> outputs) {}

  private final SheetReader reader;
  private final ReadingNotes notes;
  private final LoadedTable cells;
  private final List<Source> sources = new ArrayList<>();
  private final Map<Integer, Double> controlMeans;
  private final Layout layout;
  private final boolean paired;

  /** Every replication's key in order, where designs are paired; a design may lack some. */
  private final int @Nullable [] pairedKeys;

  private Sheet(TableFile file, ReadOptions reading, SheetReader reader, ReadingNotes notes)
      throws IOException {
    this.reader = reader;
    this.notes = notes;
    SheetReader.Contents contents = reader.read(file);
    cells = contents.table();
    controlMeans = contents.controls();
    layout =
        new Layout(
            reading.wide() ? List.of("value") : names(contents.outputs()),
            names(controlMeans.keySet()));
    for (DesignRows design : contents.designs()) {
      if (reading.wide()) {
        for (int c : contents.outputs()) {
          sources.add(
              new Source(new Design(cells.column(c).name(), Map.of()), design.rows(), List.of(c)));
        }
      } else {
        sources.add(new Source(design.design(), design.rows(), contents.outputs()));
      }
    }
    warnOfNamesAlike();
    boolean pairs =
        !reading.unpaired()
            && (reading.wide() || (contents.replication() != null && !reading.series()));
    // The columns of a wide file share their rows, and need no keys to stay in step.
    boolean keyed = pairs && contents.designs().size() > 1;
    pairedKeys = keyed ? sharedKeys(sources.stream().map(Source::rows).toList()) : null;
    paired = pairedKeys != null || (pairs && reading.wide());
    if (keyed && !paired && contents.meantToPair()) {
      notes.warn(
          WarningCode.NOT_PAIRED,
          "The designs share few or no replication numbers, so they were taken as independent. To pair them, give rows that used the same random numbers the same replication.");
    }
    describe(reading, contents);
  }

  private List<String> names(Collection<Integer> columns) {
    return columns.stream().map(c -> cells.column(c).name()).toList();
  }

  private void describe(ReadOptions reading, SheetReader.Contents contents) {
    String key = contents.replication();
    if (!reading.series()) {
      notes.say(
          "Replications: %s%s.",
          key == null ? "one in each row" : "by " + key,
          sources.size() == 1 ? "" : paired ? ", paired across designs" : ", not paired");
    }
    if (!reading.wide()) {
      notes.say("Outputs: %s.", cells.quoted(contents.outputs()));
    }
  }

  /** Reads the file at the path, calling it by the name in messages. */
  public static Sheet read(String name, Path path, ReadOptions reading) {
    try {
      if (Files.size(path) > MOST_BYTES) {
        throw new BadInput(
            new BadInput.Place(name, 0, ""),
            "A file may hold at most %s GB. Leave out some columns or designs."
                .formatted(MOST_BYTES >> 30));
      }
      WorkbookSheet.Wanted sheet =
          new WorkbookSheet.Wanted(
              reading.format().sheet(), "observations", reading.format().decimal());
      TableFile file = TableFile.of(name, () -> Files.newInputStream(path), sheet);
      ReadingNotes notes = new ReadingNotes();
      SheetReader reader = new SheetReader(reading, notes);
      try {
        return new Sheet(file, reading, reader, notes);
      } catch (IOException | RuntimeException e) {
        reader.close();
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
    Map<String, String> byLook = new HashMap<>();
    for (Source source : sources) {
      String name = source.design().name();
      String alike =
          byLook.put(
              name.toLowerCase(Locale.ROOT).replaceAll("\\s", "").replaceAll("\\p{Pd}", "-"), name);
      if (alike != null) {
        notes.warn(
            WarningCode.SIMILAR_DESIGNS,
            "%s and %s differ only in letter case, spaces or dashes, and were taken for two designs. If they are one, spell it in one way.",
            TableFile.quoted(alike),
            TableFile.quoted(name));
        return;
      }
    }
  }

  /**
   * Null if the designs have too few replications in common, as when rows are numbered straight
   * through.
   */
  private static int @Nullable [] sharedKeys(Collection<RowIndex> designs) {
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
      return null;
    }
    return Arrays.copyOf(keys, distinct);
  }

  public List<Design> designs() {
    return sources.stream().map(Source::design).toList();
  }

  /** Whether a replication is the mean of several rows, by whose number it can be weighted. */
  public boolean hasCounts() {
    return reader.counts() != null;
  }

  public Layout layout() {
    return layout;
  }

  public boolean paired() {
    return paired;
  }

  /** What may have been read wrongly. */
  public List<Warning> warnings() {
    return notes.warnings();
  }

  /** How the file was read, in a few sentences. */
  public List<String> account() {
    return notes.sentences();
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
    return source.outputs().stream().allMatch(v -> Double.isNaN(cells.cell(row, v)));
  }

  @Override
  public void read(Series series, int design, long from, long to, Consumer<Observations> blocks) {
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
      recording.blocks().forEach(blocks);
    }
  }

  private void fill(double[] row, Source source, int from) {
    for (int output = 0; output < source.outputs().size(); output++) {
      double value = cells.cell(from, source.outputs().get(output));
      if (!Double.isNaN(value)) {
        LoadedTable counts = reader.counts();
        double count = counts == null ? 1 : counts.cell(from, source.outputs().get(output));
        row[layout.sumColumn(output)] = value * count;
        row[layout.countColumn(output)] = count;
      }
    }
    int control = 0;
    for (Map.Entry<Integer, Double> mean : controlMeans.entrySet()) {
      row[layout.controlColumn(control++)] = cells.cell(from, mean.getKey()) - mean.getValue();
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
