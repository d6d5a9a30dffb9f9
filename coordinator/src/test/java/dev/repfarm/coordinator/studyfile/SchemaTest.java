package dev.repfarm.coordinator.studyfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.coordinator.study.Compare;
import dev.repfarm.coordinator.study.Controls;
import dev.repfarm.coordinator.study.Goal;
import dev.repfarm.coordinator.study.Joint;
import dev.repfarm.coordinator.study.Precision;
import dev.repfarm.coordinator.study.Select;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.worker.builtin.BuiltInModels;
import dev.repfarm.worker.json.Json;
import dev.repfarm.worker.json.Keyword;
import dev.repfarm.worker.task.Sampling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the published schema to the parser, so that editors offer exactly what is accepted. */
class SchemaTest {
  private static JsonNode tree;
  private static JsonSchema schema;

  @BeforeAll
  static void load() throws IOException {
    tree = Json.mapper().readTree(Path.of("../docs/study.schema.json").toFile());
    schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(tree);
  }

  @Test
  void offersEveryKeyThatTheParserKnows() {
    Map.ofEntries(
            Map.entry("", Keys.STUDY),
            Map.entry("/definitions/model/anyOf/1", Keys.MODEL),
            Map.entry("/properties/grid/additionalProperties/anyOf/1", Keys.RANGE),
            Map.entry("/properties/precision", Keys.PRECISION),
            Map.entry("/properties/sampling/anyOf/1", Keys.SAMPLING),
            Map.entry("/properties/controls/anyOf/2", Keys.CONTROLS),
            Map.entry("/properties/companion", Keys.COMPANION),
            Map.entry("/properties/steady_state", Keys.STEADY_STATE),
            Map.entry("/properties/select", Keys.SELECT),
            Map.entry("/properties/compare", Keys.COMPARE),
            Map.entry("/properties/joint", Keys.JOINT),
            Map.entry("/properties/probabilities/anyOf/0", Keys.PROBABILITY),
            Map.entry("/properties/limits", Keys.LIMITS))
        .forEach(
            (path, keys) ->
                assertThat(tree.at(path + "/properties").fieldNames())
                    .toIterable()
                    .as(path)
                    .containsExactlyElementsOf(keys));
  }

  @Test
  void offersEveryChoiceThatTheParserKnows() {
    Map.<String, Keyword[]>ofEntries(
            Map.entry("precision/properties/of", Precision.Target.values()),
            Map.entry("controls/anyOf/0", Controls.Choice.values()),
            Map.entry("steady_state/properties/method", SteadyState.Method.values()),
            Map.entry("steady_state/properties/interval", SteadyState.Basis.values()),
            Map.entry("steady_state/properties/batch_choice", SteadyState.BatchChoice.values()),
            Map.entry("steady_state/properties/null_effects", SteadyState.NullEffects.values()),
            Map.entry("steady_state/properties/correction", SteadyState.Correction.values()),
            Map.entry("select/properties/goal", Goal.values()),
            Map.entry("select/properties/procedure", Select.Method.values()),
            Map.entry("compare/properties/with", Compare.With.values()),
            Map.entry("joint/properties/method", Joint.Method.values()))
        .forEach(
            (path, choices) ->
                assertThat(choices("/properties/" + path))
                    .containsExactlyElementsOf(
                        Arrays.stream(choices).map(Keyword::keyword).toList()));
    assertThat(choices("/properties/sampling/anyOf/0"))
        .containsAll(Arrays.stream(Sampling.Scheme.values()).map(Keyword::keyword).toList());
    assertThat(choices("/definitions/model/anyOf/0"))
        .containsExactlyInAnyOrderElementsOf(BuiltInModels.names());
  }

  @Test
  void acceptsEveryExample() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../examples"))) {
      List<Path> studies = files.filter(file -> file.toString().endsWith(".yaml")).toList();
      assertThat(studies).isNotEmpty();
      for (Path study : studies) {
        assertThat(schema.validate(Files.readString(study), InputFormat.YAML))
            .as("%s", study)
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{seed: 1}",
        "{model: clinic, replicatons: 5}",
        "{model: clinic, confidence: high}",
        "{model: clinic, select: {output: x}}"
      })
  void flagsWhatTheParserRefuses(String study) {
    assertThat(schema.validate(study, InputFormat.YAML)).isNotEmpty();
    assertThatThrownBy(() -> StudyFiles.parse(study)).isInstanceOf(BadInput.class);
  }

  private static List<String> choices(String path) {
    return tree.at(path + "/enum").valueStream().map(JsonNode::asText).toList();
  }
}
