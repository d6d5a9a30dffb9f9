package dev.repfarm.protocol.task;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** Where a model comes from. Equal sources are the same model, so a source is a cache key. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "form")
@JsonSubTypes({
  @JsonSubTypes.Type(value = ModelSource.BuiltIn.class, name = "built-in"),
  @JsonSubTypes.Type(value = ModelSource.Jars.class, name = "java"),
  @JsonSubTypes.Type(value = ModelSource.Program.class, name = "process"),
  @JsonSubTypes.Type(value = ModelSource.CommandLine.class, name = "command"),
  @JsonSubTypes.Type(value = ModelSource.Network.class, name = "network")
})
public sealed interface ModelSource {
  /** A short name to show to people. */
  String label();

  /** Whether it is a program, which declares nothing until it has run. */
  @JsonIgnore
  default boolean isProgram() {
    return this instanceof Program || this instanceof CommandLine;
  }

  /** A model that ships with repfarm. */
  record BuiltIn(String name) implements ModelSource {
    @Override
    public String label() {
      return name;
    }
  }

  /** A user's compiled Java model. Every file that ends in {@code .jar} is on its class path. */
  record Jars(String className, List<ModelFile> files) implements ModelSource {
    @Override
    public String label() {
      return className;
    }
  }

  /** A program that stays alive and speaks JSON lines. */
  record Program(List<String> command, List<ModelFile> files) implements ModelSource {
    @Override
    public String label() {
      return String.join(" ", command);
    }
  }

  /** A program started for each replication, with the placeholders in its arguments filled in. */
  record CommandLine(List<String> command, List<ModelFile> files) implements ModelSource {
    @Override
    public String label() {
      return command.get(0);
    }
  }

  /** A queueing network: what stands under {@code network:} in the study file. */
  record Network(JsonNode definition) implements ModelSource {
    @Override
    public String label() {
      return "network";
    }
  }
}
