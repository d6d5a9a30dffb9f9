package dev.repfarm.bench.decisions;

import dev.repfarm.bench.cases.Case;
import dev.repfarm.bench.cases.Figure;
import dev.repfarm.bench.cases.Section;
import dev.repfarm.model.Distributions;
import dev.repfarm.model.Model;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.keys.DeclaredNames;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.space.Space;
import dev.repfarm.study.text.Figures;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How near a search comes to an optimum that is known exactly. */
public final class SearchCases {
  private static final int SEEDS = 30;
  private static final int RANDOM_DESIGNS = 1000;
  private static final int RANDOM_REPLICATIONS = 10;

  private SearchCases() {}

  public static Section section() {
    String staffing =
        "{model: own, derived: {wages: %s}, search: {%s}, select: {output: wages, goal: min, subject_to: [{output: service_level, at_least: 0.8, tolerance: 0.02}]}}"
            .formatted(Staffing.wages(), Staffing.search());
    return new Section(
        "Search",
        """
        The true gap between the pick and the optimum, at a budget of 10,000. Random search spends the same on 1,000 designs,
        and sends its best ten to the same selection. "Published" is the gap of Optuna 4.8's TPE, untuned:
        from `bench/tpe` for the third and fourth problems, and from a separate trial for the first two.
        """,
        List.of(
            Case.of(
                    "flow line, 21,660 designs",
                    "{model: own, search: {%s}, select: {output: throughput, goal: max, delta: 0.01}}"
                        .formatted(FlowLine.SEARCH),
                    SEEDS,
                    gap(result -> 1 - FlowLine.exact(pick(result).parameters()) / FlowLine.OPTIMUM)
                        .beside("0.05%")
                        .between(Double.NEGATIVE_INFINITY, 0.002),
                    Figure.replications())
                .on(FlowLine::new),
            Case.of(
                    "staffing, 430 million designs",
                    staffing,
                    SEEDS,
                    gap(result -> Figure.known(pick(result).mean("wages")) / Staffing.OPTIMUM - 1)
                        .beside("3.1%")
                        .between(Double.NEGATIVE_INFINITY, 0.025),
                    Figure.share(
                            "meets its constraint",
                            result -> Staffing.exactLevel(pick(result).parameters()) >= 0.8)
                        .atLeast(1),
                    Figure.replications())
                .on(Staffing::new),
            againstRandom(
                "a supplier and four orders",
                "0.33%",
                AwkwardSpaces.SUPPLIERS,
                AwkwardSpaces::suppliers,
                AwkwardSpaces::suppliersGap),
            againstRandom(
                "many local optima, in four continuous parameters",
                "3.2%",
                AwkwardSpaces.HILLS,
                AwkwardSpaces::hills,
                AwkwardSpaces::hillsGap),
            manyParameters(),
            noisyLimit(1000),
            noisyLimit(10_000)));
  }

  /** Twenty stages whose mean times are 1/x and sum to at most 1. By symmetry, each x is 20. */
  private static Case manyParameters() {
    Function<String, String> twenty =
        form -> IntStream.range(0, 20).mapToObj(form::formatted).collect(Collectors.joining());
    return Case.of(
        "twenty parameters under one limit",
        "{model: normal, controls: none, parameters: {sd: 0.03}, derived: {cost: 0 %s, time: value %s}, search: {over: {%s}, budget: 10000}, select: {output: cost, goal: min, subject_to: [{output: time, at_most: 1, tolerance: 0.005}]}}"
            .formatted(
                twenty.apply("+ x%s "),
                twenty.apply("+ 1 / x%s "),
                twenty.apply("x%s: {from: 2, to: 80, step: 1}, ")),
        SEEDS,
        gap(result -> Figure.known(pick(result).mean("cost")) / 400 - 1));
  }

  /**
   * Two stages of exponential times, whose mean total is at most 1. By Lagrange, the least cost is
   * (√3 + √2)².
   */
  private static Case noisyLimit(int budget) {
    double optimum = 5 + 2 * Math.sqrt(6);
    return Case.of(
            "a noisy limit, default tolerance, budget " + Figures.whole(budget),
            "{model: own, derived: {cost: 3 * a + 2 * b}, search: {over: {a: {from: 0.5, to: 8}, b: {from: 0.5, to: 8}}, budget: %s}, select: {output: cost, goal: min, subject_to: [{output: time, at_most: 1}]}}"
                .formatted(budget),
            100,
            Figure.share(
                "finds a design",
                result -> Objects.requireNonNull(result.selection()).best() != null),
            gap(
                result ->
                    result
                        .design(Objects.requireNonNull(result.selection()).best())
                        .map(pick -> Figure.known(pick.mean("cost")) / optimum - 1)
                        .orElse(Double.NaN)))
        .on(
            () ->
                run ->
                    run.output(
                        "time",
                        Stream.of("a", "b")
                            .mapToDouble(
                                stage ->
                                    run.input(
                                            stage,
                                            Distributions.exponential(1 / run.number(stage, 1)))
                                        .withoutControl()
                                        .next())
                            .sum()));
  }

  private static Figure gap(ToDoubleFunction<Result> of) {
    return Figure.mean("gap", of).inPercent();
  }

  private static DesignResult pick(Result result) {
    String best = Objects.requireNonNull(result.selection()).best();
    return result.designs().stream()
        .filter(design -> design.name().equals(best))
        .findFirst()
        .orElseThrow();
  }

  private static Case againstRandom(
      String name,
      String byTpe,
      String over,
      Supplier<Model> model,
      ToDoubleFunction<Map<String, Object>> gapOf) {
    String select = "select: {output: cost, goal: min, delta: 1, procedure: auto}";
    Space space =
        new Space(
            Objects.requireNonNull(StudyKeys.SEARCH.read(Field.root("", over), DeclaredNames.ANY)));
    ToDoubleBiFunction<Result, Function<String, Result>> random =
        (result, rerun) -> {
          Random dice = new Random(new SplittableRandom(result.seed()).nextLong());
          Map<String, Object> designs = new LinkedHashMap<>();
          IntStream.range(0, RANDOM_DESIGNS)
              .forEach(d -> designs.put("d" + d, space.values(space.anywhere(dice))));
          designs
              .keySet()
              .retainAll(
                  rerun
                      .apply(
                          "{model: own, compare: {with: none}, replications: %s, designs: %s}"
                              .formatted(RANDOM_REPLICATIONS, Json.write(designs)))
                      .designs()
                      .stream()
                      .sorted(
                          Comparator.comparingDouble(design -> Figure.known(design.mean("cost"))))
                      .limit(10)
                      .map(DesignResult::name)
                      .toList());
          return gapOf.applyAsDouble(
              pick(rerun.apply(
                      "{model: own, %s, designs: %s}".formatted(select, Json.write(designs))))
                  .parameters());
        };
    ToDoubleFunction<Result> own = result -> gapOf.applyAsDouble(pick(result).parameters());
    return Case.of(
            name,
            "{model: own, search: {%s}, %s}".formatted(over, select),
            SEEDS,
            gap(own).beside(byTpe),
            Figure.ratio("random search's gap over this", random, own).atLeast(1))
        .on(model);
  }
}
