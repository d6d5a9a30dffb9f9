package dev.repfarm.bench.decisions;

import dev.repfarm.bench.cases.Exact;
import dev.repfarm.model.Distributions;
import dev.repfarm.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Two problems that a single normal law should find hard. {@code bench/tpe} has the same two. */
final class AwkwardSpaces {
  static final String SUPPLIERS =
      "over: {supplier: [local, regional, overseas], q0: %s, q1: %<s, q2: %<s, q3: %<s}"
          .formatted("{from: 0, to: 300, step: 1}");
  static final String HILLS =
      "over: {x0: %s, x1: %<s, x2: %<s, x3: %<s}".formatted("{from: -5, to: 5}");

  private static final List<String> NAMES = List.of("local", "regional", "overseas");
  private static final double[] PRICES = {6, 4.6, 3};

  /** The share of an order that arrives fit to sell, so each supplier has its own best orders. */
  private static final double[] YIELDS = {1, 0.8, 0.6};

  private static final double[] DEMANDS = {40, 70, 100, 130};
  private static final double SHORTAGE = 12;
  private static final double[] LOWEST = {2.3, -1.6, 3.1, -2.8};

  private AwkwardSpaces() {}

  static Model suppliers() {
    return run -> {
      int supplier = NAMES.indexOf(run.choice("supplier", NAMES, ""));
      double cost = 0;
      for (int p = 0; p < DEMANDS.length; p++) {
        int order = run.integer("q" + p, 100);
        double demand =
            run.input("demand_" + p, Distributions.normal(DEMANDS[p], DEMANDS[p] / 4)).next();
        cost +=
            PRICES[supplier] * order + SHORTAGE * Math.max(0, demand - YIELDS[supplier] * order);
      }
      run.output("cost", cost);
    };
  }

  private static double productCost(int supplier, int product, double order) {
    return PRICES[supplier] * order
        + SHORTAGE
            * Exact.normalExcess(DEMANDS[product], DEMANDS[product] / 4, YIELDS[supplier] * order);
  }

  static double suppliersGap(Map<String, Object> design) {
    double best =
        IntStream.range(0, NAMES.size())
            .mapToDouble(
                s ->
                    IntStream.range(0, DEMANDS.length)
                        .mapToDouble(
                            p ->
                                IntStream.rangeClosed(0, 300)
                                    .mapToDouble(q -> productCost(s, p, q))
                                    .min()
                                    .orElseThrow())
                        .sum())
            .min()
            .orElseThrow();
    int supplier = NAMES.indexOf(design.get("supplier"));
    return IntStream.range(0, DEMANDS.length)
                .mapToDouble(p -> productCost(supplier, p, number(design, "q" + p)))
                .sum()
            / best
        - 1;
  }

  /**
   * Rastrigin's function above a floor of 100, with a local minimum about every 2 along each axis,
   * and noise that designs do not share.
   */
  static Model hills() {
    return run ->
        run.output(
            "cost",
            height(axis -> run.number("x" + axis, 0))
                + run.privateInput("noise", Distributions.normal(0, 5)).withoutControl().next());
  }

  private static double height(IntToDoubleFunction place) {
    return 100
        + IntStream.range(0, LOWEST.length)
            .mapToDouble(a -> place.applyAsDouble(a) - LOWEST[a])
            .map(x -> x * x + 5 * (1 - StrictMath.cos(Math.PI * x)))
            .sum();
  }

  static double hillsGap(Map<String, Object> design) {
    return height(axis -> number(design, "x" + axis)) / 100 - 1;
  }

  private static double number(Map<String, Object> design, String name) {
    return ((Number) Objects.requireNonNull(design.get(name))).doubleValue();
  }
}
