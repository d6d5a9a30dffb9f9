package dev.repfarm.study.presentation;

import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.text.Figures;
import dev.repfarm.study.wording.Labels;
import dev.repfarm.study.wording.Units;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How much each parameter of a grid moves an output, averaged over the other parameters. */
public final class Effects {
  private Effects() {}

  private record Effect(
      String parameter, Map.Entry<String, Double> least, Map.Entry<String, Double> most) {
    double size() {
      return most.getValue() - least.getValue();
    }
  }

  /**
   * The largest first. It has no rows unless the designs are every combination of two or more
   * parameters.
   */
  public static Table of(Result result, String output) {
    Labels labels = result.labels();
    Units units = labels.units(output);
    Table.Builder table =
        new Table.Builder("lrll", "parameter", "moves it by", "lowest at", "highest at");
    ofGrid(result, output).stream()
        .sorted(Comparator.comparingDouble(effect -> -effect.size()))
        .forEach(
            effect ->
                table.add(
                    labels.name(effect.parameter),
                    units.statedGap(Figures.rounded(effect.size())),
                    effect.least.getKey() + " (" + units.rough(effect.least.getValue()) + ")",
                    effect.most.getKey() + " (" + units.rough(effect.most.getValue()) + ")"));
    return table.titled(
        "How much each parameter moves " + labels.inSentence(output),
        List.of(
            "Each figure averages the designs that share a value. It has no interval, and one parameter's effect may depend on the others."));
  }

  private static List<Effect> ofGrid(Result result, String output) {
    List<DesignResult> designs = result.designs();
    if (designs.stream()
            .anyMatch(
                design ->
                    design.mean(output) == null
                        || !design
                            .parameters()
                            .keySet()
                            .equals(designs.get(0).parameters().keySet()))
        || designs.stream().map(DesignResult::parameters).distinct().count()
            < Math.max(2, designs.size())) {
      return List.of();
    }
    List<Effect> effects = new ArrayList<>();
    double cells = 1;
    for (String parameter : designs.get(0).parameters().keySet()) {
      Map<String, Double> means = new TreeMap<>();
      designs.stream()
          .collect(
              Collectors.groupingBy(
                  design -> Objects.requireNonNull(design.parameters().get(parameter)),
                  Collectors.averagingDouble(design -> Known.orNaN(design.mean(output)))))
          .forEach((value, mean) -> means.put(result.labels().setting(parameter, value), mean));
      cells *= means.size();
      if (means.size() > 1) {
        effects.add(
            new Effect(
                parameter,
                Collections.min(means.entrySet(), Map.Entry.comparingByValue()),
                Collections.max(means.entrySet(), Map.Entry.comparingByValue())));
      }
    }
    return cells == designs.size() && effects.size() > 1 ? effects : List.of();
  }
}
