package dev.repfarm.web.studies;

import dev.repfarm.coordinator.service.StudyService;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.export.CsvTable;
import dev.repfarm.study.export.JsonTables;
import dev.repfarm.study.export.ObservationTable;
import dev.repfarm.study.export.ResultTables;
import dev.repfarm.study.export.StudyTable;
import dev.repfarm.study.export.TableWriter;
import dev.repfarm.study.export.WorkbookTables;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.inspection.StoredStudy;
import dev.repfarm.study.result.Result;
import dev.repfarm.web.http.Call;
import dev.repfarm.web.report.HtmlReport;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study as it is taken away.
 *
 * @param tables none for the format's usual content
 */
public record Export(Format format, List<StudyTable> tables) {
  /** The kinds of file. */
  public enum Format implements Keyword {
    /** Usually the observations, without parameters. */
    CSV("export.csv", "text/csv; charset=utf-8"),
    /** Usually the same as CSV; a sheet for each table. */
    XLSX("export.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    /** Usually the result. */
    JSON("export.json", "application/json"),
    /** The report. */
    HTML("report.html", "text/html; charset=utf-8");

    /** The last part of its path in the API. */
    final String route;

    final String type;

    Format(String route, String type) {
      this.route = route;
      this.type = type;
    }
  }

  /** With the tables as the user named them, each alone or several with commas between. */
  public static Export of(Format format, List<String> names) {
    List<StudyTable> tables =
        names.stream()
            .flatMap(name -> Arrays.stream(name.split(",", -1)))
            .map(name -> Call.choice("table", name.strip(), List.of(StudyTable.values())))
            .distinct()
            .toList();
    if (format == Format.HTML && !tables.isEmpty()) {
      throw new BadInput("A table is written as csv, xlsx or json, not as html.");
    } else if (format == Format.CSV && tables.size() > 1) {
      throw new BadInput("A CSV file holds one table. Name one, or write a workbook (.xlsx).");
    }
    return new Export(format, tables);
  }

  /** What follows the study's address in the API. */
  public String route() {
    return format.route + (tables.isEmpty() ? "" : "?table=" + tableNames(","));
  }

  String tableNames(String between) {
    return tables.stream().map(StudyTable::keyword).collect(Collectors.joining(between));
  }

  /** Writes the study, and leaves the stream open. */
  public void write(StudyService service, String id, OutputStream out) throws IOException {
    if (format == Format.HTML || (format == Format.JSON && tables.isEmpty())) {
      Result result = service.result(id);
      String text =
          format == Format.HTML
              ? HtmlReport.render(result, service.study(id).text())
              : Json.write(result) + "\n";
      out.write(text.getBytes(StandardCharsets.UTF_8));
      out.flush();
      return;
    }
    StoredStudy stored = service.study(id);
    Result result =
        tables.stream().anyMatch(table -> table != StudyTable.OBSERVATIONS)
            ? service.result(id)
            : null;
    try (TableWriter writer = writer(out, stored.study(), result)) {
      for (StudyTable table : tables.isEmpty() ? List.of(StudyTable.OBSERVATIONS) : tables) {
        switch (table) {
          case ESTIMATES -> new ResultTables(Objects.requireNonNull(result)).estimates(writer);
          case DIFFERENCES -> new ResultTables(Objects.requireNonNull(result)).differences(writer);
          case OBSERVATIONS ->
              ObservationTable.write(
                  stored.study(), stored.used(), stored.evidence(), !tables.isEmpty(), writer);
        }
      }
      writer.finish();
    }
  }

  private TableWriter writer(OutputStream out, Study study, @Nullable Result result)
      throws IOException {
    return switch (format) {
      case XLSX -> new WorkbookTables(out);
      case JSON -> new JsonTables(out);
      default -> new CsvTable(out, texts(study, result));
    };
  }

  /** The users' own words that the cells will hold. */
  private Stream<String> texts(Study study, @Nullable Result result) {
    return Stream.concat(
        study.designs().stream()
            .map(design -> design.name() + (tables.isEmpty() ? "" : design.parameters())),
        result == null
            ? Stream.empty()
            : result.designs().stream().flatMap(design -> design.outputs().keySet().stream()));
  }
}
