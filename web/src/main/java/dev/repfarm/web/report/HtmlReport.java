package dev.repfarm.web.report;

import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.study.conclusion.Presentation;
import dev.repfarm.study.presentation.EstimateTables;
import dev.repfarm.study.presentation.Fact;
import dev.repfarm.study.presentation.Focus;
import dev.repfarm.study.presentation.Forest;
import dev.repfarm.study.presentation.RiskChart;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.presentation.Term;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.run.FailureReport;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result as one HTML file that runs no script and fetches nothing. */
public final class HtmlReport {
  private static final int FIRST_DESIGNS = 6;
  private static final int FIRST_OUTPUTS = 4;
  private static final int LONG_NAME = 32;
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
    Presentation shown = new Presentation(result);
    writeFirstScreen(page.open("body").open("main"), result, shown);
    writeFailure(page, result.failure());
    shown.steps().forEach(chart -> PlanePlot.draw(page, chart));
    shown.limits().forEach(chart -> PlanePlot.draw(page, chart));
    shown.curves().forEach(chart -> PlanePlot.draw(page, chart));
    writeTable(page, shown.effects(shown.usualFocus()));
    shown.outputs().stream()
        .filter(Predicate.not(shown::isKnown))
        .forEach(output -> writeDifferences(page, Forest.of(result, Focus.on(output))));
    EstimateTables designs = shown.tables(MOST_DESIGNS);
    Stream.of(
            List.of(designs.parameters(), designs.estimates()),
            shown.answers(designs),
            List.of(designs.tails(), designs.joint()))
        .flatMap(List::stream)
        .forEach(table -> writeTable(page, table));
    writeMethods(page, shown.methods(), result.steadyState());
    if (!studyText.isBlank()) {
      page.element("h2", "The study file");
      page.note("As it was submitted. The seed in force is the one under Methods.");
      page.element("pre", studyText);
    }
    return page.close("main").close("body").close("html").toString();
  }

  /** The question, the answer, one table and one chart. */
  private static void writeFirstScreen(Markup page, Result result, Presentation shown) {
    page.open("header")
        .note(
            "repfarm report · "
                + result.state().keyword()
                + (result.provisional() ? " · every figure is provisional" : ""));
    page.element("h1", result.name());
    if (result.description() != null) {
      page.element("p", result.description(), "class", "question");
    }
    page.element("p", result.verdict(), "class", "verdict");
    result.warnings().forEach(warning -> page.element("p", warning.message(), "class", "warning"));
    if (!shown.outputs().isEmpty()) {
      page.open("dl", "class", "facts");
      for (Fact fact : shown.findings(shown.usualFocus())) {
        page.open("div", "class", fact.design() ? "wide" : "")
            .element("dt", fact.label())
            .element("dd", fact.value(), "class", "value");
        fact.details().forEach(detail -> page.element("dd", detail));
        page.close("div");
      }
      // A long name takes several lines.
      boolean longNames =
          result.designs().stream().anyMatch(design -> design.name().length() > LONG_NAME);
      int designs = longNames ? FIRST_DESIGNS / 2 : FIRST_DESIGNS;
      page.close("dl").table(shown.tables(designs).overview(FIRST_OUTPUTS));
      RiskChart risk = shown.risk(shown.usualFocus(), designs);
      if (risk != null) {
        RowPlot.draw(page.element("h2", risk.title()), risk);
      }
    }
    page.close("header");
  }

  private static void writeTable(Markup page, Table table) {
    if (!table.rows().isEmpty()) {
      page.element("h2", table.title()).table(table);
    }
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
      RowPlot.draw(page, forest, MOST_DIFFERENCES);
      page.table(forest.table(MOST_DIFFERENCES));
    }
  }

  private static void writeMethods(
      Markup page, List<Term> terms, @Nullable SteadyStateReport steady) {
    page.element("h2", "Methods").open("dl", "class", "terms");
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
