package dev.repfarm.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.repfarm.protocol.json.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * The OpenAPI document, with every object closed, so that a field which it does not describe is a
 * fault.
 */
final class Contract {
  record Operation(String method, String path, String role) {
    /** A path of this operation, whether or not what it names exists. */
    String example() {
      return path.replace("{id}", "1").replace("{token}", "viewer");
    }
  }

  private static final JsonNode DOCUMENT =
      closed(
          Json.mapper()
              .valueToTree(
                  new Load(LoadSettings.builder().build())
                      .loadFromInputStream(
                          Contract.class.getResourceAsStream("/api/openapi.yaml"))));
  private static final Map<String, JsonSchema> SCHEMAS = new ConcurrentHashMap<>();

  private Contract() {}

  static List<Operation> operations() {
    return DOCUMENT
        .get("paths")
        .propertyStream()
        .flatMap(
            path ->
                path.getValue()
                    .propertyStream()
                    .map(
                        each ->
                            new Operation(
                                each.getKey().toUpperCase(Locale.ROOT),
                                path.getKey(),
                                each.getValue().get("x-role").asText())))
        .toList();
  }

  static Optional<Operation> find(String method, String path) {
    return operations().stream()
        .filter(
            each ->
                each.method().equals(method)
                    && path.matches(each.path().replaceAll("\\{\\w+}", "[^/]+")))
        .findFirst();
  }

  static void check(Operation operation, int status, String type, String body) {
    JsonNode responses =
        DOCUMENT
            .get("paths")
            .get(operation.path())
            .get(operation.method().toLowerCase(Locale.ROOT))
            .get("responses");
    JsonNode response =
        status >= 400
            ? DOCUMENT.at("/components/responses/Refused")
            : responses.get(Integer.toString(status));
    assertThat(response).as("%s may answer %d", operation, status).isNotNull();
    if (!response.has("content")) {
      assertThat(body).isEmpty();
      return;
    }
    JsonNode content = response.get("content").get(type.replaceFirst(";.*", ""));
    assertThat(content).as("%s may answer in %s", operation, type).isNotNull();
    if (content.has("schema")) {
      assertThat(faults(content.at("/schema/$ref").asText().replaceFirst(".*/", ""), body))
          .as("%s", operation)
          .isEmpty();
    }
  }

  static List<String> faults(String schema, String json) {
    return SCHEMAS
        .computeIfAbsent(
            schema,
            name -> {
              ObjectNode root = Json.mapper().createObjectNode().put("$ref", "#/$defs/" + name);
              root.set("$defs", DOCUMENT.at("/components/schemas"));
              return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                  .getSchema(root.toString().replace("#/components/schemas/", "#/$defs/"));
            })
        .validate(Json.read(json, JsonNode.class))
        .stream()
        .map(Object::toString)
        .distinct()
        .limit(10)
        .toList();
  }

  private static JsonNode closed(JsonNode document) {
    document
        .at("/components/schemas")
        .valueStream()
        .filter(schema -> schema.has("properties"))
        .forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
    return document;
  }
}
