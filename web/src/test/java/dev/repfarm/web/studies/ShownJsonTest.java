package dev.repfarm.web.studies;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.result.Result;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShownJsonTest {
  private static final Result RESULT =
      Json.read(
          """
          {"designs": [{"name": "joint", "parameters": {"joint": [1e-7], "outputs": {"df": 1}},
            "outputs": {"joint": {"mean": 17.23456, "low": 17.1111, "high": 17.358, "crude": {"mean": 2}, "df": 9}}, "joint": {"bound": 1}}],
           "differences": [{"output": "joint", "a": "é", "b": "z", "high": -3.5E20, "savings": [{}]}], "joint_tests": [{"a": "x"}],
           "steady_state": {"welch": [{"values": [1]}], "runs": 5}, "selection": {"standings": [{"dropped_at": 3}]}}
          """,
          Result.class);

  @Test
  void onlyTheBulkGoesFromTheBriefViewWhateverOutputsAndParametersAreCalled() throws IOException {
    JsonNode brief = Json.mapper().readTree(ShownJson.brief(RESULT));

    assertThat(brief.at("/designs/0/parameters"))
        .hasToString("{\"joint\":[1.0E-7],\"outputs\":{\"df\":1}}");
    assertThat(brief.at("/designs/0/outputs/joint").fieldNames())
        .toIterable()
        .containsExactly("mean", "low", "high");
    assertThat(brief.at("/designs/0").has("joint")).isFalse();
    assertThat(brief.at("/differences/0").fieldNames())
        .toIterable()
        .containsExactly("output", "a", "b", "mean", "low", "high");
    assertThat(List.of(brief.get("joint_tests"), brief.at("/steady_state/welch")))
        .hasToString("[[], []]");
    assertThat(brief.at("/selection/standings/0/dropped_at").asInt()).isEqualTo(3);
  }

  @Test
  void theShownViewPutsEachIntervalIntoWords() throws IOException {
    JsonNode shown = Json.mapper().readTree(ShownJson.shown(RESULT));

    assertThat(shown.at("/designs/0/outputs/joint/text").asText()).isEqualTo("17.23");
    assertThat(shown.at("/designs/0/outputs/joint/range").asText()).isEqualTo("17.11 to 17.36");
    assertThat(shown.get("differences")).isEmpty();
  }
}
