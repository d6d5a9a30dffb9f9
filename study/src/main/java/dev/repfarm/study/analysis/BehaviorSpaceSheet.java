package dev.repfarm.study.analysis;

import dev.repfarm.study.table.Header;
import dev.repfarm.study.table.NumbersHeader;
import dev.repfarm.study.table.RowReader;
import dev.repfarm.study.table.TableFile;
import dev.repfarm.study.table.TableRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * BehaviorSpace's "spreadsheet", which has columns for each run, turned into its "table" with a row
 * for each run. That row has the last value of each reporter.
 */
final class BehaviorSpaceSheet implements RowReader {
  static final String STEP = "[step]";
  private static final Pattern RUN_DATA =
      Pattern.compile("\\[(all run data|initial & final values|final values?)\\]");

  private final Header turned;
  private final Iterator<TableRow> runs;

  static boolean isHeadedBy(Header header) {
    List<String> names = header.names();
    return names.size() > 1
        && names.get(0).equals(NumbersHeader.RUN_NUMBER)
        && names.get(1).matches("\\d+");
  }

  BehaviorSpaceSheet(TableFile file, Header header) throws IOException {
    List<String> runOfColumn = header.names();
    List<TableRow> parameters = new ArrayList<>();
    String[] last = new String[runOfColumn.size()];
    Arrays.fill(last, "");
    TableRow reporters = null;
    try (RowReader rows = header.rowsBelow(file)) {
      for (TableRow row = rows.next(); row != null; row = rows.next()) {
        if (reporters != null) {
          for (int c = 1; c < last.length; c++) {
            last[c] = row.cell(c).isEmpty() ? last[c] : row.cell(c);
          }
        } else if (RUN_DATA.matcher(row.cell(0)).matches()) {
          reporters = row;
        } else if (!row.cell(0).startsWith("[")) {
          parameters.add(row);
        }
      }
    }
    int perRun = Collections.frequency(runOfColumn, runOfColumn.get(1));
    if (reporters == null || reporters.width() != last.length || (last.length - 1) % perRun != 0) {
      throw file.fault(
          header.line(),
          "",
          "This BehaviorSpace spreadsheet lacks the values of its runs. Give the experiment a reporter, or save its table output.");
    }
    List<String> measured = reporters.cells().subList(1, 1 + perRun);
    // Older versions have no column of steps, which is what marks the end of the parameters.
    List<String> step = measured.contains(STEP) ? List.of() : List.of(STEP);
    List<String> names = new ArrayList<>(List.of(NumbersHeader.RUN_NUMBER));
    parameters.forEach(parameter -> names.add(parameter.cell(0)));
    names.addAll(step);
    names.addAll(measured);
    turned = new Header(header.delimiter(), header.line(), names);
    List<TableRow> rows = new ArrayList<>();
    for (int c = 1; c < last.length; c += perRun) {
      List<String> cells = new ArrayList<>(List.of(runOfColumn.get(c)));
      for (TableRow parameter : parameters) {
        cells.add(parameter.cell(c));
      }
      cells.addAll(Collections.nCopies(step.size(), "0"));
      cells.addAll(Arrays.asList(last).subList(c, c + perRun));
      rows.add(new TableRow(reporters.line(), cells));
    }
    runs = rows.iterator();
  }

  Header header() {
    return turned;
  }

  @Override
  public @Nullable TableRow next() {
    return runs.hasNext() ? runs.next() : null;
  }

  @Override
  public void close() {
    // The file was read whole, and closed.
  }
}
