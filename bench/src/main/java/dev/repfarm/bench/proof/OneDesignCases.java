package dev.repfarm.bench.proof;

import dev.repfarm.bench.cases.Case;
import dev.repfarm.bench.cases.Figure;
import dev.repfarm.bench.cases.Section;
import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.List;

/** Sampling schemes, controls, precision goals, quantiles and probabilities. */
final class OneDesignCases {
  /** The exact mean waits of customer 200 and of customer 25. */
  private static final double REGULAR = 26.350957197324703;

  private static final double POISSON = 29.7695189316413;
  private static final double POISSON_25 = 6.333898467806392;

  /** From a separate simulation in NumPy, with a standard error of 0.0003. */
  private static final double PERT = 3.1061991386233667;

  private static final double WITHIN_TWO_POINTS = 0.93;
  private static final List<String> SCHEMES =
      List.of(
          "independent",
          "antithetic",
          "rotation",
          "rotation-antithetic",
          "latin-hypercube",
          "sobol");

  private OneDesignCases() {}

  static List<Section> sections() {
    return List.of(
        savings(), automatic(), schemes(), controls(), precision(), tails(), shortfalls());
  }

  private static Section savings() {
    List<Case> cases = new ArrayList<>();
    cases.addAll(
        saving("antithetic", "replications: 100, sampling: antithetic, controls: none", 2.4, 2.4));
    cases.addAll(
        saving("rotation", "replications: 99, sampling: rotation, controls: none", 1.7, 1.7));
    cases.addAll(
        saving(
            "`walk`, coefficient 1",
            "replications: 100, controls: {names: [walk], coefficient: 1}",
            9.8,
            4.7));
    cases.addAll(saving("input controls", "replications: 200", 14, 8.1));
    cases.addAll(
        saving("antithetic and controls", "replications: 200, sampling: antithetic", 18, 9.5));
    cases.addAll(
        saving(
            "Latin hypercube of 64",
            "replications: 128, sampling: {scheme: latin-hypercube, group: 64}, controls: none",
            17,
            12));
    cases.addAll(
        saving(
            "Sobol of 256",
            "replications: 512, sampling: {scheme: sobol, group: 256}, controls: none",
            29,
            14));
    cases.add(
        Case.of(
            "antithetic and controls, regular, 400 replications",
            lindley("regular", "replications: 400, sampling: antithetic"),
            2000,
            Figure.mean(
                    "variance removed, as reported",
                    result -> Figure.known(Figure.estimate(result, "wait").varianceReduction()))
                .inPercent()
                .atLeast(0.93),
            Figure.saving("wait", REGULAR).atLeast(1 / 0.07),
            Figure.coverage("wait", REGULAR).between(0.93, 0.97)));
    return new Section(
        "Variance saved",
        """
        `lindley` at customer 200. A saving is the variance of the crude mean, at all the replications spent, over the
        mean squared error from the exact answer. The published figures are from a separate simulation of 100,000 runs;
        the target is within 20% of them, or above.
        """,
        cases);
  }

  private static List<Case> saving(String name, String keys, double regular, double poisson) {
    return List.of(
        Case.of(
            name + ", regular",
            lindley("regular", keys),
            1000,
            Figure.saving("wait", REGULAR).beside(Figures.number(regular)).atLeast(0.8 * regular)),
        Case.of(
            name + ", Poisson",
            lindley("poisson", keys),
            1000,
            Figure.saving("wait", POISSON).beside(Figures.number(poisson)).atLeast(0.8 * poisson)));
  }

  private static Section automatic() {
    return new Section(
        "Automatic sampling",
        "`lindley` at customer 200, with `sampling: auto` and 20,000 replications, its pilot among"
            + " them.",
        List.of(automatic("regular", REGULAR, 20), automatic("poisson", POISSON, 10)));
  }

  private static Case automatic(String arrivals, double truth, double target) {
    return Case.of(
        arrivals + " arrivals",
        lindley(arrivals, "replications: 20000, sampling: auto"),
        1000,
        Figure.saving("wait", truth).atLeast(target),
        Figure.coverage("wait", truth).atLeast(WITHIN_TWO_POINTS));
  }

  private static Section schemes() {
    List<Case> cases = new ArrayList<>();
    for (String scheme : SCHEMES) {
      for (String controls : List.of("none", "auto")) {
        cases.add(
            Case.of(
                scheme + ", controls " + controls,
                early("replications: 400, sampling: " + scheme + ", controls: " + controls),
                1000,
                Figure.coverage("wait", POISSON_25).atLeast(WITHIN_TWO_POINTS)));
      }
    }
    return new Section(
        "Coverage of sampling schemes",
        "95% intervals from 400 replications of `lindley` with Poisson arrivals, at customer 25.",
        cases);
  }

  private static Section controls() {
    List<Case> cases = new ArrayList<>();
    for (String controls :
        List.of(
            "auto",
            "all",
            "stepwise",
            "marginal",
            "{jackknife: true}",
            "{quadratic: true}",
            "{names: [exponential_network]}")) {
      cases.add(pert("`controls: " + controls + "`", "replications: 400, controls: " + controls));
    }
    cases.add(
        pert(
            "a companion with exponential times, alone",
            "replications: 400, controls: [companion], companion: {model: pert, parameters: {times:"
                + " exponential}, output: completion, mean: 3.4583333333333335}"));
    cases.add(pert("`controls: auto`, 100 replications", "replications: 100"));
    cases.add(pert("`controls: auto`, 40 replications", "replications: 40"));
    return new Section(
        "Coverage of controls",
        "95% intervals from 400 replications of `pert`. A companion's replications count in its"
            + " cost.",
        cases);
  }

  private static Case pert(String name, String keys) {
    return Case.of(
        name,
        "{model: pert, " + keys + "}",
        1000,
        Figure.coverage("completion", PERT).atLeast(WITHIN_TWO_POINTS),
        Figure.saving("completion", PERT));
  }

  private static Section precision() {
    Figure coverage = Figure.coverage("value", 1).atLeast(WITHIN_TWO_POINTS);
    return new Section(
        "Precision goals",
        """
        95% intervals at the moment of stopping. The published figure is that of stopping at the first narrow interval.
        Were the variance known, the lognormal would need 73 replications for ±30% and 660 for ±10%.
        """,
        List.of(
            Case.of(
                    "lognormal, σ = 1, ±30%",
                    ofOne("precision: {relative: 0.3}"),
                    2000,
                    coverage.beside("85%"),
                    Figure.replications())
                .on(() -> AwkwardModels.lognormalOutput(1)),
            Case.of(
                    "lognormal, σ = 1, ±10%",
                    ofOne("precision: {relative: 0.1}"), 2000, coverage, Figure.replications())
                .on(() -> AwkwardModels.lognormalOutput(1)),
            Case.of(
                "normal, ±0.2 standard deviations",
                ofOne("precision: {absolute: 0.2}"),
                2000,
                coverage,
                Figure.replications().beside("96 if known")),
            Case.of(
                    "an event of chance 0.02, ±0.01",
                    "{model: normal, parameters: {mean: 0.02}, precision: {absolute: 0.01}}",
                    1000,
                    Figure.coverage("value", 0.02).atLeast(WITHIN_TWO_POINTS))
                .on(AwkwardModels::event),
            Case.of(
                "`lindley` with controls, ±5%",
                early("precision: {relative: 0.05}"),
                2000,
                Figure.coverage("wait", POISSON_25).atLeast(WITHIN_TWO_POINTS)),
            Case.of(
                "a difference at correlation 0.9, ±0.05",
                "{model: normal, parameters: {correlation: 0.9}, designs: {a: {mean: 1}, b: {mean:"
                    + " 0}}, precision: {absolute: 0.05, of: differences}}",
                2000,
                Figure.share(
                        "coverage",
                        result ->
                            Figure.covers(
                                result.differences().get(0).low(),
                                result.differences().get(0).high(),
                                1))
                    .atLeast(WITHIN_TWO_POINTS))));
  }

  private static Section tails() {
    double quantile = 1 + Critical.normal(0.1);
    List<Case> cases = new ArrayList<>();
    for (String scheme : List.of("independent", "antithetic", "latin-hypercube")) {
      cases.add(
          Case.of(
              scheme,
              ("{model: normal, parameters: {mean: 1, correlation: 0.5}, replications: 1000, sampling:"
                      + " %s, quantiles: [0.9], probabilities: [{output: value, above: %s}]}")
                  .formatted(scheme, quantile),
              1000,
              Figure.share(
                      "coverage of the quantile",
                      result -> {
                        Estimate.Quantile found =
                            Figure.estimate(result, "value").quantiles().get(0);
                        return Figure.covers(found.low(), found.high(), quantile);
                      })
                  .atLeast(WITHIN_TWO_POINTS),
              Figure.share(
                      "coverage of the probability",
                      result -> {
                        Estimate.Probability found =
                            Figure.estimate(result, "value").probabilities().get(0);
                        return Figure.covers(found.low(), found.high(), 0.1);
                      })
                  .atLeast(WITHIN_TWO_POINTS)));
    }
    return new Section(
        "Quantiles and probabilities",
        "95% intervals for the 90% quantile of `normal`, and for the chance of exceeding it, from"
            + " 1,000 replications.",
        cases);
  }

  private static Section shortfalls() {
    Figure coverage = Figure.coverage("value", 1);
    return new Section(
        "Skewed and small samples",
        """
        95% intervals from samples that often lack the large values, or have many controls beside their size.
        """,
        List.of(
            Case.of(
                    "lognormal, σ = 1, 20 replications",
                    ofOne("replications: 20"),
                    2000,
                    coverage,
                    Figure.warned("skewed-output"))
                .on(() -> AwkwardModels.lognormalOutput(1)),
            Case.of(
                    "lognormal, σ = 1, 100 replications",
                    ofOne("replications: 100"),
                    2000,
                    coverage,
                    Figure.warned("skewed-output"))
                .on(() -> AwkwardModels.lognormalOutput(1)),
            Case.of(
                    "lognormal, σ = 2, ±30%",
                    ofOne("precision: {relative: 0.3}, limits: {replications: 5000}"),
                    500,
                    coverage,
                    Figure.warned("replication-limit"))
                .on(() -> AwkwardModels.lognormalOutput(2)),
            Case.of(
                "`pert`, `all`, 100 replications",
                "{model: pert, controls: all}",
                2000,
                Figure.coverage("completion", PERT)),
            Case.of(
                "`pert`, `auto`, 20 replications",
                "{model: pert, replications: 20}",
                2000,
                Figure.coverage("completion", PERT)),
            Case.of(
                "`pert`, `stepwise`, 20 replications",
                "{model: pert, replications: 20, controls: stepwise}",
                2000,
                Figure.coverage("completion", PERT))));
  }

  private static String lindley(String arrivals, String keys) {
    return "{model: lindley, parameters: {arrivals: " + arrivals + "}, " + keys + "}";
  }

  private static String early(String keys) {
    return "{model: lindley, parameters: {arrivals: poisson, customer: 25}, " + keys + "}";
  }

  private static String ofOne(String keys) {
    return "{model: normal, parameters: {mean: 1}, " + keys + "}";
  }
}
