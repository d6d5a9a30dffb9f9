package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The screens that the journey leaves out, on a coordinator with threads of its own. */
class DashboardScreensIT {
  private static final String PAIR =
      "{model: clinic, designs: {even: {split: 3}, lopsided: {split: 1}}, replications: 60";

  @TempDir static Path folder;
  private static Browser browser;
  private static Repfarm repfarm;
  private static Repfarm.Started serve;
  private static String url;
  private static String pair;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser(folder);
    repfarm = new Repfarm(folder).with("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    serve(0);
    signIn();
    pair = submit(PAIR + "}");
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
      repfarm.close();
    }
  }

  @BeforeEach
  void beginAfresh() {
    browser.resize(1280);
    browser.consoleErrors();
  }

  @Test
  void aGridIsShownAsAHeatMapAndATradeOffInTheDarkAndOnAPhone() {
    String id =
        submit(
            "{model: clinic, grid: {split: [1, 2, 3, 4], gap: [4, 5, 6, 7, 8]}, replications: 20}");
    show("studies/" + id + "?versus=patients_present&goal.patients_present=min")
        .sees("Done", "1–15 of 20 designs", "Nothing dominates");
    browser
        .click("Use the dark theme")
        .seesChart("Time in clinic by gap and split")
        .seesChart("Two outputs at once")
        .isSound();
    browser.resize(375);
    browser.seesChart("Differences in time in clinic").isSound().click("Use the light theme");
  }

  @Test
  void aWideGridSaysHowManyIntervalsWillMissAndNamesTheCellUnderThePointer() {
    String id =
        submit(
            "{model: normal, grid: {mean: [1, 2, 3], sd: {from: 1, to: 167, step: 1}}, replications: 5}");
    show("studies/" + id + "?across=sd&find=none&against=")
        .sees("Done", "Of 500 intervals, about 25 will miss")
        .seesNo("Provisional");
    browser.seesChart("value by sd and mean").point("value by sd and mean", 0.5, 0.1);
    Repfarm.until(
        "the tooltip shows", () -> browser.script("return document.querySelector('.tip')") != null);
    assertThat((String) browser.script("return document.querySelector('.tip').textContent"))
        .containsPattern("^mean=3, sd=[78]\\d");
    browser.isSound();
  }

  @Test
  void theCallCentreShowsItsRostersAndItsRiskAndTakesNewLabelsThatStayText() throws IOException {
    String markup = "<img src=x onerror=alert(1)>";
    String id =
        submit(
            Files.readString(Repfarm.ROOT.resolve("examples/call-centre.yaml"))
                .replace("Each roster", markup));
    show("studies/" + id)
        .sees(
            "Done",
            markup + " pays",
            "It misses the target of 80% on",
            "9 from time 0, 15 from 60");
    browser
        .seesChart("Agents on duty over time")
        .seesChart("Calls answered within 20 s: the mean, and single replications")
        .isSound();

    browser
        .click("More")
        .click("Labels and targets")
        .type("Label", markup)
        .type("Target", "0.75")
        .isSound()
        .click("Save");

    browser
        .sees("It misses the target of 75% on")
        .seesChart(markup + ": the mean, and single replications")
        .isSound();
  }

  @Test
  void aSearchIsShownClosingInBesideItsLimit() {
    String id =
        submit(
            "{model: normal, derived: {cost: 3 * a + b + 9 * mean}, search: {over: {a: {from: 0, to: 9}, b: {from: 0, to: 9}, mean: {from: 0, to: 9}}, budget: 1000},"
                + " select: {output: cost, goal: min, subject_to: [{output: value, at_least: 4, tolerance: 0.5}]}}");
    show("studies/" + id).sees("Done", "is the cheapest design that meets the constraint");
    browser
        .seesChart("Value against cost")
        .seesChart("All parameters at once")
        .seesChart("The search closing in")
        .isSound();
    browser.click("Live").seesChart("The best of each round").isSound();
  }

  @Test
  void aLinkHoldsTheViewersChoices() {
    show("studies/" + pair).sees("Done", "1 worse");
    browser.type("Too small to matter", "1000").sees("1 practically the same");
    browser.click("split");
    browser.reload();
    browser.sees("1 practically the same");
    assertThat(
            (String)
                browser.script(
                    "return document.querySelector('[aria-label=Designs] tbody th').innerText"))
        .contains("lopsided");
  }

  @Test
  void designsOfDifferentStudiesArePairedOnlyOnTheSameRandomNumbers() {
    String same = submit("{model: clinic, designs: {heavy: {split: 5}}, replications: 60}");
    String other =
        submit("{model: clinic, designs: {heavy: {split: 5}}, replications: 60, seed: 2}");
    Stream.of(pair, same, other).forEach(id -> show("studies/" + id).sees("#" + id + " ", "Done"));
    show("side-by-side?study=" + pair)
        .choose("Design", "even")
        .click("Add")
        .sees("even (#" + pair + ")");
    show("side-by-side?d=" + pair + ":even&d=" + same + ":heavy")
        .sees("Paired")
        .seesNo("Not paired");
    browser.seesChart("Differences in time in clinic").isSound();
    show("side-by-side?d=" + pair + ":even&d=" + other + ":heavy")
        .sees("Not paired", "What differs", "split", "Seed");
  }

  @Test
  void aLongRunShowsItsWarmUpAndItsBatchTests() {
    String id =
        submit(
            "{model: queue, outputs: [wait], steady_state: {method: batch-means, length: 50000}}");
    show("studies/" + id + "/trust")
        .sees(
            "Done",
            "averaged over 3 pilot runs",
            "of the curve lies within it",
            "Batch tests",
            "Are neighbouring batches unrelated?");
    browser.seesChart("The warm-up").seesChart("The Walsh spectrum").isSound();
  }

  @Test
  void anUploadedModelThatFailsNamesTheReplicationItsLogAndItsReplayCommand() throws IOException {
    String script =
        "#!/bin/sh\nif [ \"$1\" = 17 ]; then echo '<img src=x onerror=alert(1)> jammed' >&2; exit 3; fi\necho \"wait=$1\"\n";
    show("new")
        .click("Upload files")
        .upload("Model files", Files.writeString(folder.resolve("press.sh"), script));
    browser
        .seesValue("Command", "./press.sh")
        .type("Command", "./press.sh {replication} {seed}")
        .isSound();
    browser
        .click("Start the study")
        .sees(
            "The study failed in replication 17",
            "<img src=x onerror=alert(1)> jammed",
            "repfarm replay")
        .isSound();
    browser.click("Why trust it").sees("Replication 17 of").isSound();
    browser.click("More").click("Clone").sees("press.sh").click("Start the study");
    browser.sees("(copy)", "The study failed in replication 17");
  }

  @Test
  void anUploadedFunctionFillsTheFormAndItsCurveIsDrawn() throws IOException {
    String source =
        """
        def mean(xs): return sum(xs) / len(xs)
        def day(rng, calls=20, agents=2):
            hours = [rng.poisson(calls * h * (12 - h) / 36) / agents for h in range(13)]
            return {"load": mean(hours), "<b>hourly": hours}
        """;
    show("new")
        .click("Upload files")
        .upload("Model files", Files.writeString(folder.resolve("desk.py"), source));
    browser
        .seesValue("Function", "desk.py:day")
        .type("calls", "many")
        .seesFault("calls", "a number");
    browser.type("calls", "30").click("Table").choose("Vary a parameter", "agents");
    browser.type("agents of design 2", "3").sees("over 2 designs").isSound();
    browser.click("Start the study").sees("Done").click("See the result");
    browser.seesChart("<b>hourly over time").isSound();
  }

  @Test
  void designsComeFromAnUploadedTableWhoseFaultsAreShown() throws IOException {
    Path table = Files.writeString(folder.resolve("levels.csv"), "design,mean\nlow,1\nhigh,lots\n");
    show("new?model=normal").upload("Designs from a file", table);
    browser.sees("levels.csv, line 3, column 'mean'");
    browser.upload("Designs from a file", Files.writeString(table, "design,mean\nlow,1\nhigh,9\n"));
    browser
        .sees("over 2 designs")
        .isSound()
        .click("Start the study")
        .sees("'low' has a lower mean");
  }

  @Test
  void theFormFollowsTheFileAndWaitsWhileItIsBroken() {
    String file = "The study file, in YAML";
    show("new?model=clinic")
        .type(file, "model: clinic # ours\nseed: [")
        .sees("The form waits", "not valid YAML");
    browser
        .type(file, "model: clinic # ours\ngrid: {split: [2, 3]}")
        .seesValue("Values of split", "2, 3");
    browser
        .type("Values of split", "1 to 5 step 2")
        .sees("over 3 designs")
        .seesValue(file, "clinic # ours");
    browser.resize(375);
    browser
        .click("Later")
        .sees("Starts ")
        .isSound()
        .click("Schedule the study")
        .sees("1 start in the next 24 hours")
        .isSound();
  }

  @Test
  void aLongListIsPagedWithItsTotalAndCanBeSearched() {
    IntStream.range(0, 23)
        .forEach(i -> submit("{name: Paged " + i + ", model: normal, replications: 2}"));
    show("studies")
        .type("Search by name, model or number", "paged")
        .sees("1–20 of 23 studies", "Paged 22");
    browser.click("Next page").sees("21–23 of 23 studies", "Paged 0").seesNo("Paged 22");
    browser.resize(375);
    browser
        .isSound()
        .type("Search by name, model or number", "no such name")
        .sees("No study matches");
  }

  @Test
  void aStudyIsExtendedAndDeletedByKeyboard() {
    String id = submit("{name: Short, model: normal, replications: 40}");
    show("studies/" + id + "/live")
        .sees("Done")
        .click("Extend")
        .seesValue("Replications for each design, in all", "80");
    browser
        .type("Replications for each design, in all", "4321")
        .press(Keys.ENTER)
        .sees("4,321", "Done")
        .seesChart("Margin of error");
    browser
        .click("More")
        .press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER)
        .sees("Delete this study?");
    browser.press(Keys.TAB, Keys.ENTER).sees("New study").seesNo("Short");
  }

  @Test
  void theLiveViewRecoversFromARestartOfTheCoordinator() {
    String id = submit("{model: clinic, parameters: {patients: 300}, replications: 9000000}");
    show("studies/" + id + "/live")
        .sees("Running", "Provisional")
        .seesChart("Estimates of time in clinic");
    browser.click("Pause").sees("Paused").isSound();
    browser.script("window.neverReloaded = true");
    serve.process().destroyForcibly().onExit().join();
    browser.sees("Reconnecting", "Paused");
    serve(URI.create(url).getPort());
    browser.seesNo("Reconnecting");
    assertThat(repfarm.run("cancel", id).code()).isZero();
    browser.sees("Cancelled before reaching its goal");
    assertThat(browser.script("return window.neverReloaded")).isEqualTo(true);
    assertThat(browser.consoleErrors()).allMatch(error -> error.contains("net::ERR_"));
  }

  @Test
  void aViewersOneTimeLinkOffersNothingThatChangesAStudy() throws IOException {
    Object link =
        browser.script(
            """
        const request = {method: "POST", headers: {"Content-Type": "application/json"}};
        return fetch("api/v1/sign-in-links?role=viewer", request).then((answer) => answer.json()).then(({link}) => link);
        """);
    browser.click("Sign out").sees("Sign in").open(url + link).sees("Schedules");
    try {
      show("studies").sees("View only").seesNo("New study");
      show("studies/" + pair).sees("Verdict", "Export").seesNo("Extend");
      show("new").sees("You can look, but not start studies").isSound();
    } finally {
      browser.click("Sign out").sees("Sign in");
      signIn();
    }
  }

  private static void serve(int port) {
    serve =
        repfarm.start(
            "serve", "--port", Integer.toString(port), "--farm-port", "0", "--threads", "1");
    url = serve.await("Dashboard: (\\S+)\\s").group(1);
  }

  private static void signIn() throws IOException {
    browser
        .open(url)
        .type("Token", Files.readString(repfarm.data().resolve("api.token")).strip())
        .click("Sign in")
        .sees("Schedules");
  }

  private static Browser show(String view) {
    return browser.open(url + "#/" + view);
  }

  private static String submit(String study) {
    return (String)
        browser.script(
            """
        const request = {method: "POST", headers: {"Content-Type": "application/json"}, body: JSON.stringify({text: arguments[0]})};
        return fetch("api/v1/studies", request).then((answer) => answer.json()).then(({id, error}) => id ?? Promise.reject(Error(error.message)));
        """,
            study);
  }
}
