package dev.repfarm.protocol.task;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.repfarm.protocol.names.Keyword;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a model declares when it is given one design's parameters.
 *
 * @param declared false for a program, whose outputs and controls are known only once it has run
 * @param open whether it takes parameters besides those listed
 * @param endless whether it never ends by itself, and so needs a run length
 * @param regenerates whether it marks regeneration points
 */
public record Description(
    String help,
    boolean declared,
    boolean open,
    List<Parameter> parameters,
    List<String> outputs,
    List<String> controls,
    boolean endless,
    boolean regenerates) {
  /** That of a model which declares nothing. */
  public static final Description UNDECLARED =
      new Description("", false, List.of(), List.of(), List.of(), false, false);

  /** That of a model which declares either everything or nothing. */
  public Description(
      String help,
      boolean declared,
      List<Parameter> parameters,
      List<String> outputs,
      List<String> controls,
      boolean endless,
      boolean regenerates) {
    this(help, declared, !declared, parameters, outputs, controls, endless, regenerates);
  }

  /**
   * One parameter.
   *
   * @param defaultValue null where there is none, or a study could not give it
   * @param value the value in force for the design that was described, where it can be told
   * @param choices the allowed texts; empty where any will do
   */
  public record Parameter(
      String name,
      Type type,
      @JsonProperty("default") @Nullable Object defaultValue,
      boolean required,
      @Nullable Object value,
      @Nullable Double min,
      @Nullable Double max,
      List<String> choices,
      String help) {
    /** One that is required unless it has a default. */
    public Parameter(
        String name,
        Type type,
        @Nullable Object defaultValue,
        Object value,
        @Nullable Double min,
        @Nullable Double max,
        List<String> choices,
        String help) {
      this(name, type, defaultValue, defaultValue == null, value, min, max, choices, help);
    }
  }

  /** The kind of value that a parameter takes. */
  public enum Type implements Keyword {
    NUMBER,
    INTEGER,
    TEXT,
    FLAG,
    NUMBERS,
    ANY
  }
}
