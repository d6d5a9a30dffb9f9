package dev.repfarm.protocol.task;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model, or a value given to it, cannot be used. The message gives the cause and the cure. */
public final class InvalidModel extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable String parameter;
  private final transient List<String> path;

  private InvalidModel(String message, @Nullable String parameter, List<String> path) {
    super(message);
    this.parameter = parameter;
    this.path = path;
  }

  /** The model as a whole is at fault. */
  public static InvalidModel of(String message) {
    return new InvalidModel(message, null, List.of());
  }

  /** The value of this parameter is at fault. */
  public static InvalidModel parameter(String name, String message) {
    return new InvalidModel(message, name, List.of());
  }

  /** What stands at these keys, or list positions, of a network's definition is at fault. */
  public static InvalidModel at(List<String> path, String message) {
    return new InvalidModel(message, null, List.copyOf(path));
  }

  public @Nullable String parameterName() {
    return parameter;
  }

  public List<String> path() {
    return path;
  }
}
