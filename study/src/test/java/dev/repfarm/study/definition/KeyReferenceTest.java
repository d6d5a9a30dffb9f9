package dev.repfarm.study.definition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.planning.Lab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the published schema and reference to the keys. With -Drepfarm.rewrite it brings them up to
 * date.
 */
class KeyReferenceTest {
  private static final Path SCHEMA = Path.of("../docs/study.schema.json");
  private static final Path REFERENCE = Path.of("../docs/reference.md");
  private static final String CURE =
      "After changing a key: mvn test -pl study -am -Dtest=KeyReferenceTest -Drepfarm.rewrite";
  private static JsonNode declared;
  private static JsonSchema schema;

  @BeforeAll
  static void load() throws IOException {
    declared =
        Json.mapper()
            .readTree(
                Json.write(
                    KeyReference.schema(
                        Json.mapper().readTree(SCHEMA.toFile()).get("definitions"))));
    schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(declared);
    if (System.getProperty("repfarm.rewrite") != null) {
      Files.writeString(SCHEMA, declared.toPrettyString() + "\n");
      String page = Files.readString(REFERENCE);
      Files.writeString(
          REFERENCE,
          page.replaceFirst(
              "(?m)^\\| Key \\| Default .*\\n(\\|.*\\n)*",
              Matcher.quoteReplacement(KeyReference.table())));
    }
  }

  @Test
  void thePublishedSchemaIsThatOfTheKeys() throws IOException {
    assertThat(Json.mapper().readTree(SCHEMA.toFile())).as(CURE).isEqualTo(declared);
  }

  @Test
  void theReferenceListsEveryKeyAsItIsDeclared() throws IOException {
    assertThat(Files.readString(REFERENCE)).as(CURE).contains(KeyReference.table() + "\n");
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
    assertThatThrownBy(() -> Lab.parse(study)).isInstanceOf(BadInput.class);
  }
}
