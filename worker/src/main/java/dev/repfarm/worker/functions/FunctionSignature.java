package dev.repfarm.worker.functions;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.InvalidModel;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a function takes, as its language's script read it.
 *
 * @param supplied the arguments that repfarm fills, such as the seed
 * @param open whether it takes other names too
 * @param whole false if it was read without running its file, and so may lack some defaults
 */
record FunctionSignature(
    String help, List<Argument> parameters, List<String> supplied, boolean open, boolean whole) {
  /**
   * One parameter.
   *
   * @param defaultValue null also for a default that a study could not give
   * @param unused whether the function's body makes no mention of it
   */
  record Argument(
      String name,
      Description.Type type,
      @JsonProperty("default") @Nullable Object defaultValue,
      boolean required,
      List<String> choices,
      boolean unused) {}

  Description describe(Map<String, Object> given) {
    for (String name : supplied) {
      if (given.containsKey(name)) {
        throw InvalidModel.parameter(
            name,
            "repfarm gives the function its '%s' in each replication, so remove it here. For other random numbers, change the study's own 'seed'."
                .formatted(name));
      }
    }
    return new Description(
        help,
        false,
        open,
        parameters.stream().map(each -> described(each, given.get(each.name()))).toList(),
        List.of(),
        List.of(),
        false,
        false);
  }

  private static Description.Parameter described(Argument argument, @Nullable Object given) {
    String wanted = given == null ? null : unmet(argument, given);
    if (wanted != null) {
      throw InvalidModel.parameter(
          argument.name(),
          "The parameter '%s' must be %s, not '%s'.".formatted(argument.name(), wanted, given));
    }
    // A default that is not used is in force nowhere, and must not be reported as unread.
    Object inForce = given != null || argument.unused() ? given : argument.defaultValue();
    return new Description.Parameter(
        argument.name(),
        argument.type(),
        argument.defaultValue(),
        argument.required(),
        inForce,
        null,
        null,
        argument.choices(),
        argument.unused() ? "The function never reads it." : "");
  }

  /** These languages take anything, so only what they would misread in silence is refused. */
  private static @Nullable String unmet(Argument argument, Object value) {
    if (value instanceof String text && !argument.choices().isEmpty()) {
      return argument.choices().contains(text)
          ? null
          : "one of " + String.join(", ", argument.choices());
    }
    return switch (argument.type()) {
      case FLAG -> value instanceof String ? "true or false" : null;
      case NUMBER -> value instanceof String ? "a number" : null;
      case NUMBERS -> value instanceof String ? "a list of numbers" : null;
      case INTEGER ->
          value instanceof Number number && number.doubleValue() == Math.rint(number.doubleValue())
              ? null
              : "a whole number";
      case TEXT, ANY -> null;
    };
  }
}
