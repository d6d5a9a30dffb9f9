package dev.repfarm.protocol.task;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.repfarm.protocol.names.Keyword;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a model declares when it is given one design's parameters.
 *
 * @param declared false for a program that declares nothing: it takes any parameter, and its
 *     outputs and controls are known only once it has run
 * @param endless whether it never ends by itself, and so needs a run length
 * @param regenerates whether it marks regeneration points
 */
public record Description(
    String help,
    boolean declared,
    List<Parameter> parameters,
    List<String> outputs,
    List<String> controls,
    boolean endless,
    boolean regenerates) {
  /** That of a model which declares nothing. */
  public static final Description UNDECLARED =
      new Description("", false, List.of(), List.of(), List.of(), false, false);

  /**
   * One parameter.
   *
   * @param defaultValue null where the study must give one
   * @param value the value in force for the design that was described
   * @param choices the allowed texts; empty where any will do
   */
  public record Parameter(
      String name,
      Type type,
      @JsonProperty("default") @Nullable Object defaultValue,
      Object value,
      @Nullable Double min,
      @Nullable Double max,
      List<String> choices,
      String help) {}

  /** The kind of value that a parameter takes. */
  public enum Type implements Keyword {
    NUMBER,
    INTEGER,
    TEXT,
    FLAG,
    NUMBERS
  }
}
