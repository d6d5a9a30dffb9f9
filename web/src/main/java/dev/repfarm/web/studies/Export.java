package dev.repfarm.web.studies;

import dev.repfarm.coordinator.service.StudyService;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.csv.ObservationsCsv;
import dev.repfarm.study.inspection.StoredStudy;
import dev.repfarm.web.report.HtmlReport;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** The forms in which a study can be taken away. */
public enum Export implements Keyword {
  /** The observations. */
  CSV("export.csv", "text/csv; charset=utf-8"),
  /** The result. */
  JSON("export.json", "application/json"),
  /** The report. */
  HTML("report.html", "text/html; charset=utf-8");

  private final String route;
  final String type;

  Export(String route, String type) {
    this.route = route;
    this.type = type;
  }

  /** The last part of its path in the API. */
  public String route() {
    return route;
  }

  /** Writes the study in this form, and leaves the stream open. */
  public void write(StudyService service, String id, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
    if (this == CSV) {
      StoredStudy stored = service.study(id);
      ObservationsCsv.write(stored.study(), stored.used(), stored.evidence(), text);
    } else if (this == JSON) {
      text.append(Json.write(service.result(id))).append('\n');
    } else {
      text.append(HtmlReport.render(service.result(id), service.study(id).text()));
    }
    text.flush();
  }
}
