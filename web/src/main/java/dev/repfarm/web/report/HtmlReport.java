package dev.repfarm.web.report;

import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.study.conclusion.Presentation;
import dev.repfarm.study.curves.CurveChart;
import dev.repfarm.study.presentation.EstimateTables;
import dev.repfarm.study.presentation.Focus;
import dev.repfarm.study.presentation.Forest;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.presentation.Term;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.run.FailureReport;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A result as one HTML file that runs no script and fetches nothing. */
public final class HtmlReport {
  private static final int MOST_DESIGNS = 200;
  private static final int MOST_DIFFERENCES = 30;
  private static final String STYLE = readStyle();

  /** The content security policy that the report carries; a server may send it as a header too. */
  public static final String POLICY = "default-src 'none'; style-src 'sha256-" + hash(STYLE) + "'";

  private HtmlReport() {}

  /** The report of a result, with the study file that gave it. */
  public static String render(Result result, String studyText) {
    Markup page = new Markup().trusted("<!doctype html>\n").open("html", "lang", "en");
    writeHead(page, result);
    page.open("body").open("main");
    page.note(
        "repfarm report · "
            + result.state().name().toLowerCase(Locale.ROOT)
            + (result.provisional() ? " · every figure is provisional" : ""));
    page.element("h1", result.name()).element("p", result.verdict(), "class", "verdict");
    result.warnings().forEach(warning -> page.element("p", warning.message(), "class", "warning"));
    writeFailure(page, result.failure());
    Presentation shown = new Presentation(result);
    shown.outputs().forEach(output -> writeDifferences(page, Forest.of(result, Focus.on(output))));
    EstimateTables designs = shown.tables(MOST_DESIGNS);
    List<Table> tables = new ArrayList<>(List.of(designs.parameters(), designs.estimates()));
    tables.addAll(shown.answers(designs));
    tables.addAll(List.of(designs.tails(), designs.joint()));
    tables.stream()
        .filter(table -> !table.rows().isEmpty())
        .forEach(table -> page.element("h2", table.title()).table(table));
    for (CurveChart curve : shown.curves()) {
      new CurvePlot(curve).draw(page.element("h2", curve.title()));
      page.note(curve.about());
    }
    writeMethods(page, shown.methods(), result.steadyState());
    if (!studyText.isBlank()) {
      page.element("h2", "The study file");
      page.note("As it was submitted. The seed in force is the one under Methods.");
      page.element("pre", studyText);
    }
    return page.close("main").close("body").close("html").toString();
  }

  private static void writeHead(Markup page, Result result) {
    page.open("head")
        .open("meta", "charset", "utf-8")
        .open("meta", "http-equiv", "Content-Security-Policy", "content", POLICY)
        .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .element("title", result.name() + " · repfarm report")
        .trusted("<style>" + STYLE + "</style>")
        .close("head");
  }

  private static void writeFailure(Markup page, @Nullable FailureReport failure) {
    if (failure != null && failure.replay() != null) {
      page.element("h2", "To run the failed replication again").element("pre", failure.replay());
    }
    if (failure != null && !failure.log().isBlank()) {
      page.element("h2", "The end of the model's log").element("pre", failure.log());
    }
  }

  private static void writeDifferences(Markup page, Forest forest) {
    if (!forest.rows().isEmpty()) {
      page.element("h2", forest.title());
      new ForestPlot(forest.closest(MOST_DIFFERENCES), forest.focus().band())
          .draw(page, forest.axis());
      page.table(forest.table(MOST_DIFFERENCES));
    }
  }

  private static void writeMethods(
      Markup page, List<Term> terms, @Nullable SteadyStateReport steady) {
    page.element("h2", "Methods").open("dl");
    terms.forEach(term -> page.element("dt", term.name()).element("dd", term.text()));
    page.close("dl");
    if (steady != null && !steady.steps().isEmpty()) {
      page.element("h3", "What the steady-state procedure did").open("ol");
      steady.steps().forEach(step -> page.element("li", step));
      page.close("ol");
    }
  }

  /** Browsers hash a style after making its line ends plain, so a checkout's must not matter. */
  private static String readStyle() {
    try (InputStream in = HtmlReport.class.getResourceAsStream("report.css")) {
      byte[] bytes = Objects.requireNonNull(in).readAllBytes();
      return new String(bytes, StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String text) {
    return Base64.getEncoder()
        .encodeToString(ModelFile.newDigest().digest(text.getBytes(StandardCharsets.UTF_8)));
  }
}
