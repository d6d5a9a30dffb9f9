package dev.repfarm.web.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class BriefResultTest {
  @Test
  void onlyTheBulkGoesWhateverOutputsAndParametersAreCalled() {
    String whole =
        """
        {"name": "joint", "designs": [{"parameters": {"joint": [1e-7], "outputs": {"df": 1}},
          "outputs": {"joint": {"mean": 0.1, "low": null, "crude": {"mean": 2}, "df": 9}}, "joint": {"bound": 1}}],
         "differences": [{"a": "é\\"", "high": -3.5E20, "savings": [{}]}], "joint_tests": [{"a": "x"}],
         "steady_state": {"welch": [{"values": [1]}], "runs": 5}, "selection": {"standings": [{"dropped_at": 3}]}}
        """;

    assertThat(BriefResult.of(whole.getBytes(StandardCharsets.UTF_8)))
        .asString(StandardCharsets.UTF_8)
        .isEqualToIgnoringWhitespace(
            """
        {"name": "joint", "designs": [{"parameters": {"joint": [1e-7], "outputs": {"df": 1}},
          "outputs": {"joint": {"mean": 0.1, "low": null}}}],
         "differences": [{"a": "é\\"", "high": -3.5E20}], "joint_tests": [],
         "steady_state": {"welch": [], "runs": 5}, "selection": {"standings": [{"dropped_at": 3}]}}
        """);
  }
}
