package dev.repfarm.protocol.task;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a model comes from. Equal sources are the same model, so a source is a cache key. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "form")
@JsonSubTypes({
  @JsonSubTypes.Type(value = ModelSource.BuiltIn.class, name = "built-in"),
  @JsonSubTypes.Type(value = ModelSource.Jars.class, name = "java"),
  @JsonSubTypes.Type(value = ModelSource.Program.class, name = "process"),
  @JsonSubTypes.Type(value = ModelSource.CommandLine.class, name = "command"),
  @JsonSubTypes.Type(value = ModelSource.Network.class, name = "network"),
  @JsonSubTypes.Type(value = ModelSource.FunctionCall.class, name = "function"),
  @JsonSubTypes.Type(value = ModelSource.WithEnvironment.class, name = "with-environment")
})
public sealed interface ModelSource {
  /** A short name to show to people. */
  String label();

  /** Whether it is a program, which declares nothing until it has run. */
  @JsonIgnore
  default boolean isProgram() {
    return !program().isEmpty();
  }

  /** The model without its environment, and so in one of the other forms. */
  default ModelSource bare() {
    return this;
  }

  default List<ModelFile> files() {
    return List.of();
  }

  /** What is started to run it; empty for a model that repfarm's own Java runs. */
  default String program() {
    return "";
  }

  /** That of its program, if that is an interpreter of Python or R. */
  default @Nullable Language language() {
    return Language.of(program());
  }

  /** The same model as one machine has it, once its environment is ready. */
  default ModelSource with(String program, List<ModelFile> files) {
    return this;
  }

  private static List<String> startedBy(String program, List<String> command) {
    return Stream.concat(Stream.of(program), command.stream().skip(1)).toList();
  }

  /** A model that ships with repfarm. */
  record BuiltIn(String name) implements ModelSource {
    @Override
    public String label() {
      return name;
    }
  }

  /**
   * A user's compiled Java model. Every file that ends in {@code .jar} is on its class path.
   *
   * @param exactClosing as for a {@link Network}, of an action that is repeated at a fixed gap
   */
  record Jars(String className, List<ModelFile> files, boolean exactClosing)
      implements ModelSource {
    public Jars(String className, List<ModelFile> files) {
      this(className, files, true);
    }

    @Override
    public String label() {
      return className;
    }

    @Override
    public ModelSource with(String program, List<ModelFile> files) {
      return new Jars(className, files, exactClosing);
    }
  }

  /** A program that stays alive and speaks JSON lines. */
  record Program(List<String> command, List<ModelFile> files) implements ModelSource {
    @Override
    public String label() {
      return String.join(" ", command);
    }

    @Override
    public String program() {
      return command.get(0);
    }

    @Override
    public ModelSource with(String program, List<ModelFile> files) {
      return new Program(startedBy(program, command), files);
    }
  }

  /**
   * A program started for each replication, with the placeholders in its arguments filled in.
   *
   * @param options null in a study that release 0.1 stored, whose printout is read as it was then
   */
  record CommandLine(List<String> command, List<ModelFile> files, @Nullable CommandOptions options)
      implements ModelSource {
    public CommandLine(List<String> command, List<ModelFile> files) {
      this(command, files, CommandOptions.USUAL);
    }

    @Override
    public String label() {
      return command.get(0);
    }

    @Override
    public String program() {
      return command.get(0);
    }

    @Override
    public ModelSource with(String program, List<ModelFile> files) {
      return new CommandLine(startedBy(program, command), files, options);
    }
  }

  /**
   * A function that is called with a design's parameters and a seed.
   *
   * @param program its interpreter
   * @param seedArgument null for the usual one
   */
  record FunctionCall(
      Language language,
      String program,
      String file,
      String name,
      @Nullable String seedArgument,
      List<ModelFile> files)
      implements ModelSource {
    @Override
    public String label() {
      return file + ":" + name;
    }

    @Override
    public ModelSource with(String program, List<ModelFile> files) {
      return new FunctionCall(language, program, file, name, seedArgument, files);
    }
  }

  /**
   * A model of another form, and what a machine must do and have before it can run it.
   *
   * @param setup a command, or empty
   * @param requires each as {@link Requirement} reads it
   * @param home the study's folder where it was submitted, in which an interpreter may lie
   */
  record WithEnvironment(
      ModelSource model, List<String> setup, List<String> requires, @Nullable String home)
      implements ModelSource {
    @Override
    public String label() {
      return model.label();
    }

    @Override
    public ModelSource bare() {
      return model;
    }

    @Override
    public List<ModelFile> files() {
      return model.files();
    }

    @Override
    public String program() {
      return model.program();
    }

    @Override
    public @Nullable Language language() {
      return model.language();
    }
  }

  /**
   * A queueing network: what stands under {@code network:} in the study file.
   *
   * @param exactClosing false in a study that release 0.1 stored, where rounding can let a customer
   *     in at closing time
   */
  record Network(JsonNode definition, boolean exactClosing) implements ModelSource {
    public Network(JsonNode definition) {
      this(definition, true);
    }

    /** The parameter that this text of a definition stands for, or null. */
    public static @Nullable String parameterIn(@Nullable String text) {
      return text != null && text.startsWith("$") ? text.substring(1) : null;
    }

    @Override
    public String label() {
      return "network";
    }
  }
}
