package dev.repfarm.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

class StudiesTest extends SiteTest {
  @Test
  void aLongListIsPagedAndShowsItsTotal() {
    IntStream.range(0, 7)
        .forEach(i -> site.submit("name: Study " + "abcdefg".charAt(i) + "\nmodel: normal"));

    JsonNode page = site.viewer().get("/api/v1/studies?offset=2&limit=3").json();

    assertThat(page.findValuesAsText("name")).containsExactly("Study e", "Study d", "Study c");
    assertThat(page.get("total").asInt()).isEqualTo(7);
    assertThat(
            site.viewer()
                .get("/api/v1/studies?search=STUDY+B&state=running,done")
                .json()
                .findValuesAsText("name"))
        .containsExactly("Study b");
    assertThat(site.viewer().get("/api/v1/studies?limit=1001").refusal(400)).contains("1 to 1000");
    assertThat(site.viewer().get("/api/v1/studies?state=runing").refusal(400)).contains("running");
  }

  @Test
  void aResultIsSentOnceCompressedAndAgainOnlyWhenItChanges() throws IOException {
    String study = site.run(Site.PAIR);
    Site.Answer plain = site.viewer().get(study + "/result");
    Site.Answer zipped = site.viewer().with("Accept-Encoding", "br, gzip").get(study + "/result");
    Site.Caller returning = site.viewer().with("If-None-Match", plain.header("ETag"));

    assertThat(new GZIPInputStream(new ByteArrayInputStream(zipped.response().body())))
        .hasContent(plain.text());
    assertThat(returning.get(study + "/result").status()).isEqualTo(304);

    site.admin().post(study + "/extend", Map.of("replications", 500)).json();
    assertThat(returning.get(site.awaitEnd(study) + "/result").json().get("replications").asInt())
        .isEqualTo(1000);
  }

  @Test
  void theResultCopiedFromTheStoreIsTheOneThatIsExportedInEveryState() {
    String done = site.run(Site.PAIR);
    String paused = site.submit("model: clinic\nreplications: 1e8");
    Site.until(
        "there are figures",
        () -> site.viewer().get(paused + "/result").json().get("replications").asLong() > 0);
    site.admin().post(paused + "/pause", "");

    Map.of(done, "done", paused, "paused")
        .forEach(
            (study, state) -> {
              JsonNode result = site.viewer().get(study + "/result").json();
              assertThat(result.get("state").asText()).isEqualTo(state);
              assertThat(result.at("/run/id").asText()).isNotEmpty();
              assertThat(result).isEqualTo(site.viewer().get(study + "/export.json").json());
            });
  }

  @Test
  void theBriefViewKeepsEveryDesignAndInterval() {
    String study =
        site.run("model: normal\ngrid: {mean: {from: 1, to: 300, step: 1}}\nreplications: 10");
    Site.Answer whole = site.viewer().get(study + "/result");
    Site.Answer brief = site.viewer().get(study + "/result?view=brief");

    assertThat(brief.json().get("designs")).hasSize(300);
    assertThat(brief.json().get("differences").findValues("low"))
        .isNotEmpty()
        .isEqualTo(whole.json().get("differences").findValues("low"));
    assertThat(brief.json().at("/designs/299/outputs/value/high"))
        .isEqualTo(whole.json().at("/designs/299/outputs/value/high"));
    assertThat(brief.text().length()).isLessThan(whole.text().length() / 2);
  }

  @Test
  void namesStayTextInQueriesAndDownloads() {
    String name = "<img src=x onerror=alert(1)> \"é\"/..&+%";
    String study =
        site.run(
            Json.write(Map.of("name", name, "model", "normal", "designs", Map.of(name, Map.of()))));
    String query = URLEncoder.encode(name, StandardCharsets.UTF_8);
    Site.Answer report = site.viewer().get(study + "/report.html");

    assertThat(
            site.viewer().get(study + "/design?name=" + query).json().at("/design/name").asText())
        .isEqualTo(name);
    assertThat(
            site.viewer()
                .get(study + "/histogram?output=value&design=" + query)
                .json()
                .get("total")
                .asInt())
        .isEqualTo(100);
    assertThat(report.text()).contains("&lt;img").doesNotContain("<img");
    assertThat(report.header("Content-Disposition"))
        .startsWith("attachment; filename=\"img-src-x-onerror-alert-1-_-1.html\"");
  }

  @Test
  void anExportOfManyChunksArrivesWholeAndAgreesWithTheResult() {
    String study = site.run("model: normal\nreplications: 30000");

    List<String> rows = site.viewer().get(study + "/export.csv").text().lines().toList();

    int column = List.of(rows.get(0).split(",")).indexOf("value");
    assertThat(rows).hasSize(30_001);
    assertThat(
            rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
                .average()
                .orElseThrow())
        .isCloseTo(
            site.viewer()
                .get(study + "/export.json")
                .json()
                .at("/designs/0/outputs/value/mean")
                .asDouble(),
            within(1e-12));
  }

  @Test
  void whatIsMissingOrInTheWrongStateIsRefusedWithTheReason() {
    String study = site.run(Site.PAIR);

    assertThat(site.viewer().get("/api/v1/studies/99/export.csv").refusal(404)).contains("99");
    assertThat(site.viewer().get(study + "/histogram?design=lwo&output=value").refusal(404))
        .contains("low");
    assertThat(site.viewer().get(study + "/histogram?design=low&output=valu").refusal(404))
        .contains("value");
    assertThat(site.viewer().get(study + "/histogram?design=low").refusal(400)).contains("output");
    assertThat(site.admin().post(study + "/pause", "").refusal(409)).contains("ended");
    site.viewer().get(study + "/result").json();
    site.admin().delete(study);
    assertThat(site.viewer().get(study + "/result").status()).isEqualTo(404);
  }

  @Test
  void aStudysOwnDifferenceIsRepeatedAndAnotherStudysIsPairedOnlyUnderTheSameSeed() {
    String own = site.run(Site.PAIR);
    site.run(Site.PAIR);
    site.run(Site.PAIR + "seed: 2");
    IntFunction<JsonNode> against =
        study ->
            site.viewer()
                .get("/api/v1/difference?a_study=1&a_design=high&b_design=low&b_study=" + study)
                .json();
    double reported =
        site.viewer().get(own + "/result").json().at("/differences/0/high").asDouble();

    assertThat(against.apply(1).at("/differences/0/low").asDouble()).isEqualTo(-reported);
    assertThat(against.apply(2).at("/differences/0/low").asDouble())
        .isCloseTo(-reported, within(1e-9));
    assertThat(against.apply(2).get("paired").asBoolean()).isTrue();
    assertThat(against.apply(3).get("paired").asBoolean()).isFalse();
  }

  @Test
  void aSearchsFinalistsAreFoundByNameOnEveryRoute() {
    String study =
        site.run(
            "{model: normal, search: {over: {mean: {from: 0, to: 9}}, budget: 300}, select: {output: value, goal: max, delta: 0.5}}");
    site.run(Site.PAIR);
    JsonNode finalist = site.viewer().get(study + "/result").json().at("/designs/1");
    String name = URLEncoder.encode(finalist.get("name").asText(), StandardCharsets.UTF_8);

    assertThat(site.viewer().get(study + "/design?name=" + name).json().at("/design/parameters"))
        .isEqualTo(finalist.get("parameters"));
    assertThat(
            site.viewer().get(study + "/histogram?output=value&design=" + name).json().get("total"))
        .isEqualTo(finalist.get("sample"));
    assertThat(
            site.viewer()
                .get("/api/v1/side-by-side?d=1:" + name + "&d=2:low")
                .json()
                .get("circumstances"))
        .anySatisfy(
            each -> assertThat(each.at("/values/0")).isEqualTo(finalist.at("/parameters/mean")));
  }

  @Test
  void metricsCountTheWorkAndNameNoStudy() {
    site.run(Site.PAIR);

    Site.until(
        "the work is counted",
        () -> site.viewer().get("/metrics").text().contains("repfarm_replications_total 400"));
    assertThat(site.viewer().get("/metrics").text())
        .contains(
            "repfarm_task_seconds_bucket",
            "repfarm_store_commit_seconds",
            "repfarm_backlog_replications",
            "repfarm_task_retries_total",
            "repfarm_workers_busy_ratio",
            "repfarm_viewers",
            "jvm_memory_used_bytes",
            "route=\"GET /api/v1/studies/{id}\"")
        .doesNotContain("studies/1");
  }
}
