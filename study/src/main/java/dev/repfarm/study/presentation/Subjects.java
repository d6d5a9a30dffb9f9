package dev.repfarm.study.presentation;

import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a result is about: its outputs in the order that a reader wants them, and where its designs
 * clearly differ.
 */
public final class Subjects {
  private final Result result;

  /** By output, its clearest difference, if that is beyond chance among all that were looked at. */
  private final Map<String, Difference> clearest = new HashMap<>();

  private final List<String> outputs;

  public Subjects(Result result) {
    this.result = result;
    Selection selection = result.selection();
    double tail = (1 - result.confidence()) / 2 / Math.max(1, result.differences().size());
    for (Difference each : selection == null ? result.differences() : List.<Difference>of()) {
      if (each.excludesZero()) {
        clearest.merge(each.output(), each, (a, b) -> clarity(b) > clarity(a) ? b : a);
      }
    }
    clearest
        .values()
        .removeIf(
            each ->
                Known.orNaN(each.stdError()) * Critical.t(Known.orNaN(each.df()), tail)
                    > Math.abs(Known.orNaN(each.mean())));
    List<String> asked =
        selection == null
            ? List.of()
            : Stream.concat(
                    Stream.of(selection.output()),
                    selection.subjectTo().stream().map(Selection.Limit::output))
                .toList();
    outputs =
        result.designs().stream()
            .flatMap(design -> design.outputs().keySet().stream())
            .distinct()
            .sorted(
                Comparator.<String>comparingInt(
                        name -> asked.contains(name) ? asked.indexOf(name) : asked.size())
                    .thenComparing(name -> !clearest.containsKey(name))
                    .thenComparing(
                        name ->
                            result.labels().get(name).better() == null
                                && result.labels().get(name).target() == null)
                    .thenComparingDouble(
                        name -> clearest.containsKey(name) ? -clarity(clearest.get(name)) : 0))
            .toList();
  }

  /**
   * In half-widths. A difference that never varied is no finding, and comes after those that are.
   */
  private static double clarity(Difference difference) {
    double width = Known.orNaN(difference.high()) - Known.orNaN(difference.low());
    double size = Math.abs(Known.orNaN(difference.mean()));
    return width > 1e-9 * size ? 2 * size / width : 0;
  }

  /**
   * Those that the question names, and then those that differ, the clearest first among those with
   * a better direction.
   */
  public List<String> outputs() {
    return outputs;
  }

  public Optional<Difference> clearDifference(String output) {
    return Optional.ofNullable(clearest.get(output));
  }

  /** Whether parameters fix it. */
  public boolean isKnown(String output) {
    return result.designs().stream()
        .findFirst()
        .filter(design -> design.estimate(output).method().equals(Estimate.KNOWN))
        .isPresent();
  }

  /** The one whose single replications are worth drawing. */
  public String riskiest() {
    List<String> varying = outputs.stream().filter(name -> !isKnown(name)).toList();
    return varying.stream()
        .filter(name -> result.labels().get(name).target() != null)
        .findFirst()
        .orElse(varying.isEmpty() ? outputs.stream().findFirst().orElse("") : varying.get(0));
  }
}
