package dev.repfarm.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.result.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ContractTest extends SiteTest {
  @Test
  void theDocumentAndTheServerHaveTheSameRoutesAndRoles() {
    assertThat(site.server.operations())
        .map(
            route ->
                new Contract.Operation(route.method().name(), route.path(), route.role().keyword()))
        .containsExactlyInAnyOrderElementsOf(Contract.operations());
  }

  @Test
  void theManualListsEveryRouteWithItsRoleAndEveryMeter() throws IOException {
    String page = Files.readString(Path.of("../docs/api.md"));
    List<String> meters =
        site.viewer()
            .get("/metrics")
            .text()
            .lines()
            .filter(line -> line.startsWith("# TYPE repfarm_") && !line.contains("_max "))
            .map(line -> line.split(" ", -1)[2])
            .toList();

    assertThat(meters).isNotEmpty().allMatch(name -> page.contains("`" + name + "`"));
    assertThat(Contract.operations())
        .allMatch(
            route ->
                page.lines()
                    .anyMatch(
                        line ->
                            line.contains(
                                    "`"
                                        + route.method()
                                        + " "
                                        + route.path().replace("/api/v1", "")
                                        + "`")
                                && line.contains("| " + route.role() + " |")));
  }

  @Test
  void aMissingOrUndescribedFieldBreaksTheContract() {
    assertThat(Contract.faults("Submitted", "{\"id\": \"1\", \"schedule\": false}")).isEmpty();
    assertThat(Contract.faults("Submitted", "{\"id\": \"1\"}")).isNotEmpty();
    assertThat(Contract.faults("Submitted", "{\"id\": \"1\", \"schedule\": false, \"more\": 1}"))
        .isNotEmpty();
  }

  @Test
  void everyRouteAnswersAsTheDocumentSays() {
    Site.Caller admin = site.admin();
    Map<String, Object> draft = Map.of("text", Site.PAIR);
    String study = site.run(Site.PAIR);
    String later =
        "/api/v1/studies/"
            + admin
                .post(
                    "/api/v1/studies",
                    Map.of(
                        "text", "model: {command: [cat, out.txt], files: [out.txt]}",
                        "files",
                            List.of(
                                Map.of(
                                    "path",
                                    "out.txt",
                                    "content",
                                    "x=1".getBytes(StandardCharsets.UTF_8))),
                        "options", Map.of("at", "9h")))
                .json()
                .get("id")
                .asText();
    admin
        .post(
            "/api/v1/studies",
            Map.of(
                "text", Site.PAIR, "options", Map.of("cron", "0 3 1 1 *", "zone", "Europe/Paris")))
        .json();

    Stream.of("/health", "/ready", "/metrics", "/session").forEach(admin::get);
    Stream.of(
            "openapi.yaml",
            "models",
            "examples",
            "studies",
            "schedules",
            "workers",
            "join",
            "coordinators",
            "backup",
            "side-by-side?d=1:low&d=1:high",
            "difference?a_study=1&a_design=low&b_study=1&b_design=high")
        .forEach(route -> admin.get("/api/v1/" + route));
    Stream.of(
            "/source",
            "/result",
            "/result?view=brief",
            "/result?view=shown",
            "/presentation?against=&band.value=0.1",
            "/design?name=low",
            "/history",
            "/replications",
            "/histogram?design=low&output=value",
            "/export.csv",
            "/export.csv?table=differences",
            "/export.xlsx?table=estimates,observations",
            "/export.json",
            "/export.json?table=estimates&table=observations",
            "/report.html")
        .forEach(route -> admin.get(study + route));
    Stream.of("/file?path=out.txt", "/result").forEach(route -> admin.get(later + route));
    Stream.of("validate", "estimate").forEach(route -> admin.post("/api/v1/" + route, draft));
    admin.post("/api/v1/starts", Map.of("cron", "0 3 * * *"));
    admin.post(study + "/labels", Map.of("value", Map.of("target", 1, "unit", "min")));
    admin.post(study + "/extend", Map.of("replications", 300));
    Stream.of("/pause", "/resume", "/cancel").forEach(route -> admin.post(later + route, ""));
    admin.delete(later);
    Stream.of("pause", "resume").forEach(route -> admin.post("/api/v1/schedules/s1/" + route, ""));
    admin.post("/api/v1/schedules/s1/edit", Map.of("deadline", "2h"));
    admin.delete("/api/v1/schedules/s1");
    admin.post("/api/v1/sign-in-links", "");
    site.browser(site.signIn(site.token("api"))).delete("/session");
    admin.post("/api/v1/tokens/join/rotate", "");

    // EventsTest holds the stream, which has no end, against the document.
    assertThat(Contract.operations())
        .filteredOn(each -> !site.succeeded.contains(each))
        .map(Contract.Operation::path)
        .containsExactly("/api/v1/events");
  }

  @Test
  void everyKindOfResultIsAsTheDocumentSaysAndSurvivesTheTripToACommand() {
    List<String> studies =
        List.of(
            "model: normal\ngrid: {mean: [0, 1, 2]}\nselect: {output: value, goal: min, delta: 0.5, procedure: kim-nelson}",
            "model: clinic\ngrid: {split: [2, 3]}\nreplications: 200\nquantiles: [0.5]\nprobabilities: [{output: time_in_clinic, above: 20}]",
            "model: lindley\nsampling: auto\nprecision: {relative: 0.1}",
            "model: queue\nsteady_state: {method: batch-means, length: 20000}",
            "model: ar1\nsteady_state: {length: 500, warmup: auto}\nreplications: 10",
            "model: {command: [\"false\"]}");
    List<String> states = new ArrayList<>();
    for (String text : studies) {
      String study = site.run(text);
      Site.Answer whole = site.admin().get(study + "/result");
      site.admin().get(study + "/result?view=brief").json();
      site.admin().get(study + "/replications").json();
      states.add(whole.json().get("state").asText());
      assertThat(Json.write(Json.read(whole.text(), Result.class))).isEqualTo(whole.text());
    }
    assertThat(states).containsExactly("done", "done", "done", "done", "done", "failed");
  }
}
