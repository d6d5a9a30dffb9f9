package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One analyst's way through the dashboard, under a proxy's sub-path, with names that look like
 * markup.
 */
class DashboardJourneyIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final String FILE = "The study file, in YAML";

  @TempDir Path folder;
  private Repfarm repfarm;
  private Browser browser;

  @Test
  void anAnalystSignsInCreatesWatchesDecidesExportsAndSchedules() throws IOException {
    try (Browser chromium = new Browser(folder);
        Repfarm commands = new Repfarm(folder)) {
      browser = chromium;
      repfarm = commands.with("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
      Repfarm.Started serve =
          repfarm.start("serve", "--port", "0", "--farm-port", "0", "--threads", "0");
      URI url = URI.create(serve.await("Dashboard: (\\S+)\\s").group(1));
      try (SubPathProxy proxy = new SubPathProxy(url.getPort())) {
        signIn(proxy.url());
        fillInTheForm();
        watchItRunOnASeparateWorker();
        readTheVerdict();
        export();
        scheduleAClone();
        askOfAFunction();
        findTheSameFiguresEverywhere();
        browser.click("Sign out").sees("Sign in").seesNo("Studies").isSound();
        assertThat(proxy.strays()).isEmpty();
      }
    }
  }

  private void signIn(String url) throws IOException {
    browser.open(url + "#/schedules").sees("Sign in").isSound();
    browser.type("Token", "not the token").click("Sign in");
    Repfarm.until(
        "the token is refused",
        () -> browser.script("return document.querySelector('[aria-invalid=true]')") != null);
    assertThat(browser.consoleErrors()).singleElement().asString().contains("401");
    browser
        .type("Token", Files.readString(repfarm.data().resolve("api.token")).strip())
        .click("Sign in");
    browser.sees("Nothing is scheduled").click("Studies").sees("No studies yet").isSound();
    assertThat(
            (String)
                browser.script(
                    "return fetch('.').then((page) => page.headers.get('Content-Security-Policy'))"))
        .contains("default-src 'none'", "script-src 'self'")
        .doesNotContain("unsafe");
  }

  /** The means are 10 and 5, so the second design is better by 5. */
  private void fillInTheForm() {
    browser.click("New study").sees("A built-in model").isSound();
    browser.click("normal").type("Name of the study", "Trial " + MARKUP);
    browser.type("sd", "-1").seesFault("sd", "-1").type("sd", "2");
    browser.click("Table").choose("Vary a parameter", "mean");
    browser
        .type("mean of design 1", "10")
        .type("mean of design 2", "5")
        .type("Name of design 2", MARKUP);
    browser.click("Pick the best").type("Smallest difference that matters", "-3");
    browser.seesFault("Smallest difference that matters", "-3").isSound();
    browser.type("Smallest difference that matters", "0.25").seesValue(FILE, "delta: 0.25");
    browser.reload();
    browser
        .seesValue("Name of design 2", MARKUP)
        .sees("over 2 designs", "no worker has joined")
        .isSound();
    browser.click("Start the study");
  }

  private void watchItRunOnASeparateWorker() {
    browser
        .sees("Trial " + MARKUP, "Running", "Provisional", "No worker is taking tasks")
        .isSound();
    browser.click("Pause").sees("Paused").click("Resume").sees("Running");
    String live = browser.url();
    browser.click("Add a machine").sees("No workers", "repfarm worker --join").isSound();
    String address =
        ((String) browser.script("return document.querySelector('.command').innerText"))
            .replaceAll("(?s).*--join (\\S+).*", "$1");
    browser.open(live).sees("Running");
    repfarm.start(
        "worker",
        "--join",
        address,
        "--threads",
        "1",
        "--name",
        "far-away",
        "--token-file",
        repfarm.data().resolve("join.token").toString());
    browser
        .sees("Done", "See the result")
        .seesNo("Provisional")
        .seesChart("The selection")
        .isSound();
  }

  private void readTheVerdict() {
    browser
        .click("See the result")
        .sees(
            "'" + MARKUP + "' is the best design",
            "at least 95%",
            "1 worse",
            "95% confidence interval");
    browser.seesChart("Differences in value").seesChart("value by mean");
    browser.point("Differences in value", 0.4, 0.25);
    browser.sees("current − " + MARKUP).isSound();
    browser
        .click("Why trust it")
        .sees("far-away", "A single replication")
        .seesChart("Outcomes vary more than their mean")
        .isSound();
    browser.click("Farm").sees("far-away", "Active").isSound();
    browser.click("Studies").sees("Picked").isSound().click("Trial ").sees("is the best design");
  }

  private void export() throws IOException {
    JsonNode result = Json.read(exported("Result", ".json"), JsonNode.class);
    assertThat(result.at("/selection/best").asText()).isEqualTo(MARKUP);
    assertThat(result.at("/run/workers").toString()).isEqualTo("[\"far-away\"]");
    JsonNode difference = result.at("/differences/0");
    assertThat(difference.get("mean").asDouble())
        .isCloseTo(5, within(4 * difference.get("std_error").asDouble()));
    assertThat(exported("Observations", ".csv").lines().count())
        .isEqualTo(1 + result.get("replications").asLong());
    assertThat(exported("Estimates", ".csv"))
        .contains(
            MARKUP + ",5.0,", ",value," + result.at("/designs/1/outputs/value/mean").asDouble());
    assertThat(exported("Workbook", ".xlsx")).startsWith("PK").contains("sheet3.xml");
    browser.seesChart("Differences in value").click("Save as an image");
    assertThat(ImageIO.read(new ByteArrayInputStream(browser.downloaded(".png"))).getWidth())
        .isGreaterThan(1000);
    Path report = Files.writeString(folder.resolve("report.html"), exported("Report", ".html"));
    String compare = browser.url();
    browser
        .open(report.toUri().toString())
        .sees("'" + MARKUP + "' is the best design", result.get("digest").asText(), "delta: 0.25")
        .isSound();
    browser.open(compare);
  }

  private String exported(String item, String ending) throws IOException {
    browser.click("Export").click(item);
    return new String(browser.downloaded(ending), StandardCharsets.UTF_8);
  }

  private void scheduleAClone() {
    browser.click("More").click("Clone").seesValue("Name of design 2", MARKUP);
    browser
        .click("Recurring")
        .choose("On", "Monday to Friday")
        .sees("; then ")
        .click("Schedule the study");
    browser
        .sees(
            "Times are in your zone, Asia/Tokyo",
            "Trial " + MARKUP + " (copy)",
            "Monday to Friday at 02:00, Asia/Tokyo time",
            "2:00")
        .isSound();
    browser.click("Pause").sees("Paused", "0 starts in the next 24 hours").click("Edit");
    browser
        .choose("On", "A cron expression")
        .type("Cron expression", "*/5 * 31 2 *")
        .type("Deadline", "4h")
        .click("Save the schedule")
        .sees("never falls due");
    assertThat(browser.consoleErrors()).singleElement().asString().contains("400");
    browser
        .type("Cron expression", "0 3 1 1 *")
        .isSound()
        .click("Save the schedule")
        .sees("0 3 1 1 *", "4h");
    assertThat(repfarm.run("resume", "s1").out()).contains("next starts at");
    browser.seesNo("Paused").sees("deadline 4h");
    browser
        .click("Remove")
        .sees("will not start again")
        .isSound()
        .click("Remove the schedule")
        .sees("Nothing is scheduled");
  }

  /** The mean wait is 12 / clerks, so 4 clerks are the fewest that keep it within 3.5. */
  private void askOfAFunction() throws IOException {
    String source =
        """
    def day(rng, clerks=2):
        return {"wait": rng.uniform(8, 16) / clerks}
    """;
    browser.click("Studies").click("New study").click("Upload files");
    browser.upload(
        "Model files",
        Files.writeString(folder.resolve("old.sh"), "#!/bin/sh\necho jammed >&2; exit 3\n"));
    browser
        .sees("The trial run did not finish", "The end of the model's log", "jammed")
        .click("Remove old.sh");
    browser
        .upload("Model files", Files.writeString(folder.resolve("shop.py"), source))
        .seesValue("Function", "shop.py:day");
    browser
        .type("What it is to decide", "How many clerks? " + MARKUP)
        .choose("Add a label", "wait");
    browser.type("Label for wait", "Wait " + MARKUP).type("Unit", "min");

    browser
        .type("Add a formula", "cost")
        .click("Add a formula")
        .type("Formula for cost", "30 * clerk")
        .seesFault("Formula for cost", "clerk");
    browser
        .type("Formula for cost", "30 * clerks")
        .click("Grid")
        .click("Pick the best")
        .choose("Add to the grid", "clerks")
        .type("Values of clerks", "2 to 5")
        .seesValue("Judge by", "cost")
        .click("Add a constraint")
        .type("Limit", "soon")
        .seesFault("Limit", "soon");
    browser
        .type("Limit", "3.5")
        .seesValue(FILE, "procedure: auto")
        .sees("over 4 designs")
        .isSound();
    browser.click("Start the study").sees("Done").click("See the result");
  }

  private void findTheSameFiguresEverywhere() throws IOException {
    String id = browser.url().replaceAll(".*/studies/(\\d+).*", "$1");
    JsonNode result = Json.read(repfarm.run("result", id, "--json").out(), JsonNode.class);
    assertThat(result.at("/selection/best").asText()).isEqualTo("clerks=4");
    String terminal = repfarm.run("result", id).out();
    String[] figures =
        terminal
            .lines()
            .filter(line -> line.strip().startsWith("clerks=4  "))
            // The page gives an interval in place of the margin.
            .map(line -> line.replaceAll("± \\S+", ""))
            .flatMap(line -> Pattern.compile("\\d+\\.\\d+").matcher(line).results())
            .map(MatchResult::group)
            .toArray(String[]::new);
    assertThat(figures)
        .as(terminal)
        .anyMatch(figure -> Math.abs(Double.parseDouble(figure) - 3) < 0.4);

    String compare = browser.url();
    browser.sees("How many clerks? " + MARKUP, "Wait " + MARKUP).sees(figures).isSound();
    Path report = Files.writeString(folder.resolve("clerks.html"), exported("Report", ".html"));
    browser
        .open(report.toUri().toString())
        .sees("How many clerks? " + MARKUP, "clerks=4")
        .sees(figures)
        .isSound();
    browser
        .open(compare)
        .click("More")
        .click("Clone")
        .seesValue("Limit", "3.5")
        .seesValue("Formula for cost", "30 * clerks")
        .seesValue("Unit", "min");
  }
}
