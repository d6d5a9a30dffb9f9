package dev.repfarm.cli.terminal;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.text.Figures;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A model's parameters and outputs, for people. */
public final class ModelText {
  private ModelText() {}

  public static void print(String name, Description model, PrintWriter out) {
    Prose.print(out, "", model.help().isBlank() ? name : name + ": " + model.help());
    Table.Builder parameters =
        new Table.Builder("llll", "parameter", "default", "takes", "meaning");
    for (Description.Parameter parameter : model.parameters()) {
      Object fallback = parameter.defaultValue();
      parameters.add(
          parameter.name(),
          fallback != null ? value(fallback) : parameter.required() ? "(required)" : "(optional)",
          takes(parameter),
          parameter.help());
    }
    if (!parameters.isEmpty()) {
      TextTable.print(parameters, out);
    }
    if (!model.declared()) {
      Prose.print(
          out,
          "  ",
          (parameters.isEmpty()
                  ? "It declares no parameters or outputs."
                  : model.open() ? "It takes other parameters too." : "")
              .concat(" 'repfarm check' runs it and shows what it gives.")
              .strip());
      return;
    }
    Prose.print(out, "  Outputs: ", String.join(", ", model.outputs()));
    if (!model.controls().isEmpty()) {
      Prose.print(out, "  Controls: ", String.join(", ", model.controls()));
    }
    if (model.endless()) {
      out.println(
          "  It runs to a steady state"
              + (model.regenerates() ? ", and marks regeneration points." : "."));
    }
  }

  private static String takes(Description.Parameter parameter) {
    if (!parameter.choices().isEmpty()) {
      return String.join(" | ", parameter.choices());
    }
    Double min = parameter.min();
    Double max = parameter.max();
    String type =
        parameter.type() == Description.Type.FLAG ? "true | false" : parameter.type().keyword();
    if (min != null && min > 0 && min < Float.MIN_NORMAL) {
      return type + " > 0" + (max == null ? "" : ", <= " + value(max));
    }
    if (min != null && max != null) {
      return type + ", " + value(min) + " to " + value(max);
    }
    return type
        + (min != null ? " >= " + value(min) : "")
        + (max != null ? " <= " + value(max) : "");
  }

  private static String value(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(ModelText::value).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?>) {
      return Json.write(value);
    }
    return value instanceof Number number ? Figures.number(number.doubleValue()) : value.toString();
  }
}
