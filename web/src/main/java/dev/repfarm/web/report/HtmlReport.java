package dev.repfarm.web.report;

import dev.repfarm.coordinator.result.FailureReport;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.Selection;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A result as one HTML file that runs no script and fetches nothing. */
public final class HtmlReport {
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
    List<String> outputs = outputs(result);
    DifferenceSection.write(page, result, outputs);
    DesignSection.write(page, result, outputs);
    MethodSection.write(page, result);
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

  /** Every output, the one that a selection rests on first. */
  private static List<String> outputs(Result result) {
    Set<String> names = new LinkedHashSet<>();
    result.designs().forEach(design -> names.addAll(design.outputs().keySet()));
    Selection selection = result.selection();
    return names.stream()
        .sorted(Comparator.comparing(name -> selection == null || !name.equals(selection.output())))
        .toList();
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
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      return Base64.getEncoder()
          .encodeToString(digest.digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
