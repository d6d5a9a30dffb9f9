package dev.repfarm.bench.decisions;

import dev.repfarm.bench.cases.Case;
import dev.repfarm.bench.cases.Figure;
import dev.repfarm.bench.cases.Section;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code procedure: auto} costs beside plain Kim-Nelson, and whether it keeps the guarantee.
 */
public final class CheapestCases {
  private CheapestCases() {}

  public static Section section() {
    List<Case> cases = new ArrayList<>();
    for (double correlation : new double[] {0, 0.5, 0.99}) {
      double delta = correlation > 0.9 ? 0.05 : 0.5;
      cases.add(
          both(
              "five `normal` designs, correlation " + Figures.number(correlation),
              "model: normal, parameters: {correlation: %s}, designs: {a: {}, b: {}, c: {}, d: {}, best: {mean: %s}}"
                  .formatted(correlation, delta),
              "output: value, goal: max, delta: " + delta,
              "best",
              1000));
    }
    cases.add(
        both(
            "two `normal` designs",
            "model: normal, parameters: {correlation: 0.5}, designs: {a: {}, best: {mean: 0.25}}",
            "output: value, goal: max, delta: 0.25",
            "best",
            2000));
    cases.add(
        both(
            "100 `normal` designs",
            "model: normal, parameters: {correlation: 0.5}, grid: {mean: {from: 0, to: 9.9, step: 0.1}}, compare: {with: none}",
            "output: value, goal: max, delta: 0.1",
            "mean=9.9",
            200));
    // Customer 2 waits for (service - 1)+, whose mean is m·exp(-1/m) for a mean service time m.
    for (double slower : new double[] {1.1, 1.01}) {
      cases.add(
          both(
              "`lindley`, service slower by " + Figures.percent(Figures.rounded(slower - 1)),
              "model: lindley, parameters: {customer: 2}, common_random_numbers: false, designs: {other: {mean_service: %s}, best: {mean_service: 1}}"
                  .formatted(slower),
              "output: wait, goal: min, delta: "
                  + (slower * StrictMath.exp(-1 / slower) - StrictMath.exp(-1)),
              "best",
              slower > 1.05 ? 1000 : 300));
    }
    cases.add(
        both(
            "`clinic`, five splits",
            "model: clinic, outputs: [time_in_clinic], grid: {split: [1, 2, 3, 4, 5]}",
            "output: time_in_clinic, goal: min, delta: 0.25",
            null,
            100));
    cases.add(
        both(
            "`clinic`, six close designs",
            "model: clinic, outputs: [time_in_clinic], grid: {split: [3, 4], p_high: [0.25, 0.251, 0.252]}",
            "output: time_in_clinic, goal: min, delta: 0.02",
            null,
            50));
    return new Section(
        "The cheapest way to select",
        "`procedure: auto` with `sampling: auto`, beside Kim-Nelson with no controls under the same seeds. The best design leads by exactly δ, but for `clinic`.",
        cases);
  }

  private static Case both(
      String name, String keys, String select, @Nullable String best, int repeats) {
    String plain =
        "{%s, controls: none, select: {%s, procedure: kim-nelson}}".formatted(keys, select);
    Figure saving =
        Figure.ratio(
                "plain cost over this",
                (result, rerun) -> (double) rerun.apply(plain).replications(),
                result -> (double) result.replications())
            .atLeast(1 / 1.3);
    return Case.of(
        name,
        "{%s, sampling: auto, select: {%s, procedure: auto}}".formatted(keys, select),
        repeats,
        best == null
            ? new Figure[] {saving}
            : new Figure[] {Figure.correctSelection(best).atLeast(0.95), saving});
  }
}
