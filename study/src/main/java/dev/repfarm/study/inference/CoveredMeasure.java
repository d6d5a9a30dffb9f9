package dev.repfarm.study.inference;

import dev.repfarm.study.definition.Precision;
import dev.repfarm.study.definition.Study;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One interval that a precision goal covers.
 *
 * @param design the design that it belongs to, or -1 for a difference
 * @param named whether the goal rests on this output, and does not just sweep it up with the rest
 */
public record CoveredMeasure(
    String place, int design, Measure measure, double confidence, boolean named) {

  public static List<CoveredMeasure> all(Study study, Precision goal, Fits fits, Pairing pairing) {
    List<CoveredMeasure> all = new ArrayList<>();
    if (goal.restsOnDifferences()) {
      for (Pairing.Pair pair : pairing.pairs()) {
        UnaryOperator<String> place =
            output ->
                Cautions.place(output, study.designName(pair.a()), study.designName(pair.b()));
        all.addAll(of(study, fits.difference(pair), goal, place, -1, pairing.confidence()));
      }
    } else {
      IntStream.range(0, study.designs().size())
          .forEach(
              d ->
                  all.addAll(
                      of(
                          study,
                          fits.design(d),
                          goal,
                          output -> Cautions.place(study, d, output),
                          d,
                          study.confidence())));
    }
    return all;
  }

  private static List<CoveredMeasure> of(
      Study study,
      Fit fit,
      Precision goal,
      UnaryOperator<String> place,
      int design,
      double confidence) {
    Collection<String> outputs =
        goal.outputs().isEmpty() ? fit.measures().keySet() : goal.outputs();
    boolean nothingVaries =
        fit.measures().values().stream().allMatch(m -> m.isConstant() || m.observations() == 0);
    boolean named = !goal.outputs().isEmpty() || nothingVaries;
    return (outputs.isEmpty() ? Stream.of("any output") : outputs.stream())
        .filter(output -> !study.derived().fixes(output))
        .map(
            output ->
                new CoveredMeasure(
                    place.apply(output),
                    design,
                    fit.measures().getOrDefault(output, Measure.NOTHING),
                    confidence,
                    named))
        .toList();
  }
}
