package dev.repfarm.study.table;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * The sheet of a workbook that is read.
 *
 * @param others the other visible sheets that hold anything
 * @param decimal the mark of numbers that were typed as text, if the user stated it
 */
public record WorkbookSheet(String name, List<String> others, @Nullable DecimalMark decimal) {
  /** Which sheet to read: the named one, or else the usual one, or else the first with cells. */
  public record Wanted(@Nullable String name, String usual, @Nullable DecimalMark decimal) {}

  static WorkbookSheet choose(BadInput.Place file, Encodings.Bytes bytes, Wanted wanted) {
    String sought = Objects.requireNonNullElse(wanted.name(), wanted.usual());
    List<String> filled = new ArrayList<>();
    try (ReadableWorkbook workbook = open(bytes, false)) {
      for (Sheet sheet : workbook.getSheets().toList()) {
        boolean hidden =
            sheet.getVisibility() == SheetVisibility.HIDDEN
                || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN;
        try (Stream<Row> rows = sheet.openStream()) {
          if ((!hidden || sheet.getName().equalsIgnoreCase(wanted.name()))
              && rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
            filled.add(sheet.getName());
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(file);
    }
    if (filled.isEmpty()) {
      throw new BadInput(file, "The workbook is empty.");
    }
    Optional<String> found = filled.stream().filter(sought::equalsIgnoreCase).findFirst();
    if (found.isEmpty() && wanted.name() != null) {
      throw new BadInput(
          file,
          "No sheet %s holds anything. %s"
              .formatted(TableFile.quoted(sought), Spelling.suggest(sought, filled)));
    }
    String name = found.orElse(filled.get(0));
    filled.remove(name);
    return new WorkbookSheet(name, List.copyOf(filled), wanted.decimal());
  }

  static ReadableWorkbook open(Encodings.Bytes bytes, boolean formats) throws IOException {
    try (InputStream in = bytes.open()) {
      return new ReadableWorkbook(in, new ReadingOptions(formats, true));
    }
  }

  static BadInput damaged(BadInput.Place place) {
    return new BadInput(
        place,
        "This is an archive, or a workbook that is damaged or not .xlsx. Unpack it, or save it as .xlsx or CSV.");
  }
}
