package dev.repfarm.protocol.formula;

import java.util.List;
import java.util.function.Function;

/** A part of a formula. A value that is missing is NaN, and so is all that is made of it. */
sealed interface Part {
  /** A Double, a String, or a List of numbers. */
  Object value(Function<String, Object> names);

  default double number(Function<String, Object> names) {
    return Operation.numberOf(value(names));
  }

  /** A number or a text, as written. */
  record Literal(Object value) implements Part {
    @Override
    public Object value(Function<String, Object> names) {
      return value;
    }
  }

  /** A parameter or an output. */
  record Name(String name) implements Part {
    @Override
    public Object value(Function<String, Object> names) {
      return names.apply(name);
    }
  }

  /** An operator or a function, with its arguments. */
  record Applied(Operation operation, List<Part> arguments) implements Part {
    @Override
    public Object value(Function<String, Object> names) {
      return operation.apply(arguments, names);
    }
  }
}
