package dev.repfarm.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DraftsTest extends SiteTest {
  private static final String STUDIES = "/api/v1/studies";

  private static Map<String, Object> withFile(String path, String content) {
    return Map.of(
        "text",
        "model: {command: [cat, data/out.txt], files: [data]}\nreplications: 3",
        "files",
        List.of(Map.of("path", path, "content", content.getBytes(StandardCharsets.UTF_8))));
  }

  @Test
  void aFaultIsToldWithItsLineAndKeyAndNothingIsStored() {
    Map<String, String> draft = Map.of("text", "model: clinic\nparameters:\n  splitt: 2\n");

    JsonNode error = site.admin().post("/api/v1/validate", draft).json().get("error");

    assertThat(error.get("line").asInt()).isEqualTo(3);
    assertThat(error.get("key").asText()).isEqualTo("parameters.splitt");
    assertThat(error.get("problem").asText()).contains("'split'");
    assertThat(site.admin().post("/api/v1/estimate", draft).json().get("error")).isEqualTo(error);
    assertThat(site.admin().post(STUDIES, draft).refusal(400))
        .isEqualTo(error.get("message").asText());
    assertThat(site.admin().get(STUDIES).json().get("total").asInt()).isZero();
  }

  @Test
  void theCostCountsEveryDesignAndTellsOfAModelThatFails() {
    JsonNode cost = site.admin().post("/api/v1/estimate", Map.of("text", Site.PAIR)).json();

    assertThat(cost.get("replications").asLong()).isEqualTo(400);
    assertThat(cost.get("exact").asBoolean()).isTrue();
    assertThat(cost.get("seconds").asDouble()).isPositive();
    assertThat(
            site.admin()
                .post("/api/v1/estimate", Map.of("text", "model: {command: [\"false\"]}"))
                .json()
                .at("/error/message")
                .asText())
        .contains("1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"text": "model: normal", "options": {"prority": 1}}       | options.prority
      {"text": "model: normal", "options": {"missed": "always"}} | run-once, skip
      {"text": "model: normal", "options": {"zone": "Mars", "at": "18:00"}} | Mars
      {"text": "model: normal", "seed": 1.5}                     | whole number
      {"text": "model: normal", "seed": 99999999999999999999}    | seed
      {"text": "model: normal", "files": [null]}                 | path
      {"text": "model: normal", "files": [{"path": "a", "sha256": "0"}]} | Send its content
      {"text": "model: normal", "files": [{"path": "a", "content": "%%"}]} | files.0.content
      {"text": "model: normal"} {}                               | one JSON object
      {}                                                         | text
      null                                                       | one JSON object
      model: normal                                              | one JSON object
      ''                                                         | one JSON object
      """)
  void aBadRequestIsToldWhatToChange(String body, String told) {
    assertThat(site.admin().post(STUDIES, body).refusal(400))
        .contains(told)
        .doesNotContain("dev.repfarm", "jackson");
  }

  @Test
  void aFileCannotLeaveTheStudysFolder() {
    assertThat(List.of("data/../../out.txt", "/tmp/out.txt", "data\\..\\out.txt", "data//out.txt"))
        .allSatisfy(
            path ->
                assertThat(site.admin().post(STUDIES, withFile(path, "x=1")).refusal(400))
                    .contains("inside the study's folder"));
  }

  @Test
  void aStudysSourceCanBeSentBackAsAClone() {
    String first =
        site.awaitEnd(
            STUDIES
                + "/"
                + site.admin()
                    .post(STUDIES, withFile("data/out.txt", "x=7\n"))
                    .json()
                    .get("id")
                    .asText());

    String clone =
        site.awaitEnd(
            STUDIES
                + "/"
                + site.admin()
                    .post(STUDIES, site.admin().get(first + "/source").text())
                    .json()
                    .get("id")
                    .asText());

    assertThat(
            site.admin().get(clone + "/result").json().at("/designs/0/outputs/x/mean").asDouble())
        .isEqualTo(7);
    Site.Answer file = site.viewer().get(clone + "/file?path=data/out.txt");
    assertThat(file.text()).isEqualTo("x=7\n");
    assertThat(file.header("Content-Disposition")).startsWith("attachment");
  }

  @Test
  void anExampleComesWithItsFilesAndIsAValidDraft() {
    Map<String, JsonNode> examples =
        site.viewer()
            .get("/api/v1/examples")
            .json()
            .get("items")
            .valueStream()
            .collect(Collectors.toMap(example -> example.get("id").asText(), example -> example));

    assertThat(examples.get("clinic.yaml").get("about").asText()).startsWith("Two technicians");
    assertThat(examples.get("simpy/carwash.yaml").get("files").findValuesAsText("path"))
        .containsExactly("carwash.py");
    assertThat(List.of("clinic.yaml", "simpy/carwash.yaml"))
        .allSatisfy(
            id ->
                assertThat(
                        site.admin()
                            .post("/api/v1/validate", examples.get(id))
                            .json()
                            .get("error")
                            .toString())
                    .isEqualTo("null"));
  }
}
