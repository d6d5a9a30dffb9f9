package dev.repfarm.study.definition;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.Shape;
import dev.repfarm.worker.builtin.BuiltInModels;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;

/** Writes the JSON Schema, and the reference's table, from the declarations of the keys. */
final class KeyReference {
  private KeyReference() {}

  /** The definitions are those of single values, and of a network, which its own reader checks. */
  static ObjectNode schema(JsonNode definitions) {
    ObjectNode schema =
        Json.mapper()
            .createObjectNode()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "repfarm study");
    schema.setAll(schemaOf(new Shape.Section(StudyKeys.KEYS)));
    return schema.set("definitions", definitions);
  }

  static String table() {
    StringBuilder table = new StringBuilder("| Key | Default | Meaning |\n|---|---|---|\n");
    addRows(table, "", StudyKeys.KEYS, new HashSet<>());
    return table.toString();
  }

  private static void addRows(
      StringBuilder table, String path, KeyTable keys, Set<KeyTable> listed) {
    if (!listed.add(keys)) {
      return;
    }
    for (Key<?> key : keys.keys()) {
      String usual =
          key.required()
              ? "required"
              : key.usual() == null || key.usual().isEmpty() ? "" : "`" + key.usual() + "`";
      String words =
          key.type().shape() instanceof Shape.Words choices
                  && !key.help().contains("`" + choices.words().get(1) + "`")
              ? " One of `" + String.join("`, `", choices.words()) + "`."
              : "";
      table.append(
          "| `%s%s` | %s | %s%s |\n".formatted(path, key.name(), usual, key.help(), words));
      sections(
          key.type().shape(),
          path + key.name() + ".",
          (below, inner) -> addRows(table, below, inner, listed));
    }
  }

  private static void sections(Shape shape, String path, BiConsumer<String, KeyTable> reader) {
    if (shape instanceof Shape.Section section) {
      reader.accept(path, section.keys());
    } else if (shape instanceof Shape.ListOf list) {
      sections(list.item(), path, reader);
    } else if (shape instanceof Shape.MapOf map) {
      sections(map.value(), path + "NAME.", reader);
    } else if (shape instanceof Shape.Either either) {
      either.shapes().forEach(each -> sections(each, path, reader));
    }
  }

  private static ObjectNode schemaOf(Shape shape) {
    ObjectNode schema = Json.mapper().createObjectNode();
    if (shape instanceof Shape.Words words) {
      words.words().forEach(schema.putArray("enum")::add);
    } else if (shape instanceof Shape.ListOf list) {
      schema
          .putArray("anyOf")
          .add(schemaOf(list.item()))
          .addObject()
          .put("type", "array")
          .set("items", schemaOf(list.item()));
    } else if (shape instanceof Shape.MapOf map) {
      schema.putArray("type").add("object").add("null");
      schema.set("additionalProperties", schemaOf(map.value()));
    } else if (shape instanceof Shape.Either either) {
      schema
          .putArray("anyOf")
          .addAll(either.shapes().stream().map(KeyReference::schemaOf).toList());
    } else if (shape instanceof Shape.Section section) {
      ObjectNode properties =
          schema.put("type", "object").put("additionalProperties", false).putObject("properties");
      for (Key<?> key : section.keys().keys()) {
        ObjectNode property = properties.putObject(key.name()).put("description", key.help());
        property.setAll(schemaOf(key.type().shape()));
        if (key.required()) {
          schema.withArray("required").add(key.name());
        } else if (key.usual() != null && !key.usual().isEmpty()) {
          property.set("default", Json.mapper().valueToTree(Field.root("", key.usual()).value()));
        }
      }
    } else if (shape == Shape.Plain.BUILT_IN_MODEL) {
      BuiltInModels.names().forEach(schema.putArray("enum")::add);
    } else if (shape == Shape.Plain.FLAG) {
      schema.put("type", "boolean");
    } else if (shape != Shape.Plain.ANY) {
      schema
          .putArray("allOf")
          .addObject()
          .put("$ref", "#/definitions/" + shape.toString().toLowerCase(Locale.ROOT));
    }
    return schema;
  }
}
