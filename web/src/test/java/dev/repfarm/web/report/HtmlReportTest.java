package dev.repfarm.web.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.result.Comparison;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.result.State;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.run.FailureReport;
import dev.repfarm.study.run.RunReport;
import dev.repfarm.study.wording.Label;
import dev.repfarm.study.wording.Labels;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HtmlReportTest {
  private static final Selection LOWER_BY_ONE =
      new Selection(
          "a",
          "a",
          "clark-yang",
          "wait",
          "min",
          1,
          0.9,
          20,
          50L,
          true,
          List.of("a"),
          List.of(),
          List.of(),
          List.of(),
          null);

  @Test
  void itHoldsAllThatItTakesToMakeTheFiguresAgain() {
    Document page =
        page(result("a", List.of("b"), LOWER_BY_ONE, -3, -2), "model: normal\n  # why\n");

    assertThat(page.select("dl").text())
        .contains(
            "Model normal",
            "Seed 42",
            "Confidence 97.5%",
            "Version repfarm 1.2.3",
            "Digest abc123",
            "clark-yang on wait, delta 1, probability 90%");
    assertThat(page.selectFirst("pre").wholeText()).isEqualTo("model: normal\n  # why\n");
    assertThat(page.select(".verdict").text()).isEqualTo("a wins.");
    assertThat(page.select(".warning").text()).contains("Run a for longer.");
  }

  @Test
  void itFetchesNothingAndItsPolicyAdmitsItsOwnStyleAlone() throws NoSuchAlgorithmException {
    Document page = page(result("a", List.of("b"), null, -3, -2), "");
    String style = page.selectFirst("style").data();
    byte[] hash =
        MessageDigest.getInstance("SHA-256").digest(style.getBytes(StandardCharsets.UTF_8));

    assertThat(page.select("script, link, [src], [href], [style]")).isEmpty();
    assertThat(style).doesNotContain("url(", "@import");
    assertThat(page.select("meta[http-equiv]").attr("content"))
        .isEqualTo(
            "default-src 'none'; style-src 'sha256-"
                + Base64.getEncoder().encodeToString(hash)
                + "'");
  }

  @Property(tries = 100, seed = "1")
  void whateverAUserWroteStaysText(
      @ForAll
          @Chars({'<', '>', '/', '&', '"', '\'', ';', '=', 'p', 'l', 't', '!', '-'})
          @StringLength(min = 1, max = 30)
          String text) {
    Document page = page(result(text, List.of("b"), null, -3, -2), text);

    assertThat(page.selectFirst("h1").text()).isEqualTo(text);
    assertThat(page.selectFirst("pre").wholeText()).isEqualTo(text);
    assertThat(page.select("th").eachText()).contains(text);
    assertThat(page.getAllElements())
        .hasSameSizeAs(page(result("a", List.of("b"), null, -3, -2), "a").getAllElements());
  }

  /** The study gives a less b, and the report turns it round to b less a, the reference. */
  @ParameterizedTest
  @CsvSource({
    "-3, -2, 2.00 to 3.00, Worse",
    "2, 3, -3.00 to -2.00, Better",
    "-0.5, 0.7, -0.70 to 0.50, Practically the same",
    "-1.5, 0.5, -0.5 to 1.5, Undecided"
  })
  void aDifferenceIsReadFromItsWholeInterval(
      double low, double high, String interval, String reading) {
    Element table =
        page(result("a", List.of("b"), LOWER_BY_ONE, low, high), "")
            .selectFirst(".rows ~ .scroll table:contains(difference)");

    assertThat(table.select("thead th").eachText()).contains("97.5% confidence interval");
    assertThat(table.select("tbody tr > *").eachText()).containsSubsequence("b", interval, reading);
  }

  @Test
  void withoutAGoalNoDesignIsCalledBetter() {
    assertThat(
            page(result("a", List.of("b"), null, 2, 3), "").select("main > .rows .reading").text())
        .isEqualTo("Lower");
  }

  @Test
  void theForestPlotPutsTheIntervalToScaleBesideZero() {
    Document page = page(result("a", List.of("b"), null, -3, -2), "");
    double zero = share(page.selectFirst("line.zero").attr("x1"));
    double low = share(page.select("main > .rows line.interval").attr("x1")) - zero;
    double high = share(page.select("main > .rows line.interval").attr("x2")) - zero;

    assertThat(low).isPositive();
    assertThat(high / low).isCloseTo(1.5, within(0.01));
  }

  @Test
  void aListThatIsCutShortSaysSo() {
    List<String> others = IntStream.range(1, 1000).mapToObj(i -> "d" + i).toList();

    assertThat(page(result("a", others, null, -3, -2), "").text())
        .contains("first 200 of 1,000 designs", "smallest 30 of 999 differences");
  }

  @Test
  void aFailedStudyGivesItsCauseLogAndReplayCommand() {
    FailureReport failure =
        new FailureReport("It jammed.", "a", "main", 7L, "last <words>", "repfarm replay 1", false);
    Document page = page(Results.failed(StudyFiles.parse("model: normal"), failure), "");

    assertThat(page.select(".verdict").text()).contains("replication 7", "It jammed.");
    assertThat(page.select("pre").eachText()).containsExactly("repfarm replay 1", "last <words>");
  }

  @Test
  void aStudyThatStillRunsIsMarkedAsProvisional() {
    assertThat(page(Results.empty(StudyFiles.parse("model: normal"), State.RUNNING), "").text())
        .contains("every figure is provisional");
  }

  private static Document page(Result result, String studyText) {
    return Jsoup.parse(HtmlReport.render(result, studyText));
  }

  private static Result result(
      String first, List<String> others, Selection selection, double low, double high) {
    Estimate estimate =
        new Estimate(
            5.0,
            4.0,
            6.0,
            0.5,
            49.0,
            "t",
            List.of(),
            null,
            Interval.UNKNOWN,
            List.of(),
            0,
            null,
            List.of(),
            List.of(),
            null);
    List<DesignResult> designs =
        Stream.concat(Stream.of(first), others.stream())
            .map(
                name ->
                    new DesignResult(
                        name,
                        Map.of("kind", name),
                        50,
                        50L,
                        0.0,
                        Map.of("wait", estimate),
                        Map.of(),
                        Map.of(),
                        null))
            .toList();
    List<Difference> differences =
        others.stream()
            .map(
                other ->
                    new Difference(
                        "wait",
                        first,
                        other,
                        (low + high) / 2,
                        low,
                        high,
                        0.2,
                        49.0,
                        "paired-t",
                        List.of(),
                        List.of()))
            .toList();
    return new Result(
        Result.FORMAT,
        State.DONE,
        false,
        first,
        first + "?",
        "normal",
        42,
        0.975,
        first + " wins.",
        new Labels(Map.of("wait", new Label(first, null, null, null))),
        "abc123",
        100,
        designs,
        differences,
        new Comparison("best", first, true, true),
        List.of(),
        selection,
        null,
        null,
        null,
        null,
        List.of(new Warning("short", "Run " + first + " for longer.")),
        null,
        new RunReport("1", "1.2.3", null, null, 1, List.of(), 0, List.of(), List.of(), List.of()));
  }

  private static double share(String percent) {
    return Double.parseDouble(percent.replace("%", ""));
  }
}
