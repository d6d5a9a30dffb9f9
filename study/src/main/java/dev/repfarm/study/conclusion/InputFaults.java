package dev.repfarm.study.conclusion;

import dev.repfarm.protocol.observation.DrawColumn;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Tells a model's author of the faults in its inputs for which their controls were corrected. */
final class InputFaults {
  private final Map<String, String> misstated = new TreeMap<>();
  private final Set<String> repeated = new TreeSet<>();

  void add(Observations block) {
    DrawColumn.TRUE_VARIANCE.each(
        block.layout(), (input, extra) -> note(input, "variance", block, extra));
    DrawColumn.TRUE_MEAN.each(block.layout(), (input, extra) -> note(input, "mean", block, extra));
    DrawColumn.REPEATS.each(block.layout(), (input, extra) -> repeated.add("'" + input + "'"));
  }

  private void note(String input, String moment, Observations block, int extra) {
    misstated.putIfAbsent(
        input + " " + moment,
        "The quantiles of the input '%s' have a %s of %s, which is not what its %s() says."
            .formatted(
                input, moment, Figures.number(block.extra(block.endRow(0) - 1, extra)), moment));
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (!misstated.isEmpty()) {
      warnings.add(
          WarningCode.WRONG_DISTRIBUTION.saying(
              String.join(" ", misstated.values())
                  + " Estimates go by the quantiles, from which draws are made. Correct whichever is wrong."));
    }
    if (!repeated.isEmpty()) {
      warnings.add(
          WarningCode.REPEATED_DRAW.saying(
              "The model asked %s for the same draw twice with drawFor, and got the same value, which counts once in its control. If it wants a fresh value, give drawFor another visit.",
              String.join(", ", repeated)));
    }
    return warnings;
  }
}
