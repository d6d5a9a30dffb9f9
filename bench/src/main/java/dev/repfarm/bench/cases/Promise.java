package dev.repfarm.bench.cases;

import static dev.repfarm.bench.cases.Figure.covers;
import static dev.repfarm.bench.cases.Figure.estimate;

import dev.repfarm.model.Model;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Warning;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The bar that a 95% interval or pick must meet on a model that the methods were not made for. */
public final class Promise {
  private static final int REPEATS = 1000;
  private static final double LEAST = 0.93;

  /** The warnings that name too small a sample as the trouble. */
  private static final Set<String> TOO_SMALL =
      Set.of("rare-input", "constant-output", "skewed-output");

  private Promise() {}

  /** A model that ends, with the output {@code value} and the parameters of {@code normal}. */
  public static Case kept(String name, String keys, Supplier<Model> model, Figure... figures) {
    return Case.of(name, "{model: normal, " + keys + "}", REPEATS, figures).on(model);
  }

  public static Case kept(String name, String keys, Supplier<Model> model, double truth) {
    return kept(name, keys, model, mean(truth));
  }

  /** A model that never ends, with nothing stated but these keys. */
  public static Case keptInSteadyState(
      String name, String keys, Supplier<Model> model, double truth) {
    return Case.of(name, "{model: ar1, " + keys + "}", REPEATS, mean(truth)).on(model);
  }

  /** At a size too small for any method, a miss must come with a warning that says so. */
  public static Case keptOrWarned(String name, String keys, Supplier<Model> model, double truth) {
    Figure silent =
        Figure.share(
            "missed with no warning",
            result ->
                !covers(estimate(result, "value").low(), estimate(result, "value").high(), truth)
                    && result.warnings().stream()
                        .map(Warning::code)
                        .noneMatch(TOO_SMALL::contains));
    return kept(
        name,
        keys,
        model,
        Figure.coverage("value", truth),
        silent.between(Double.NEGATIVE_INFINITY, 1 - LEAST));
  }

  public static Figure mean(double truth) {
    return Figure.coverage("value", truth).atLeast(LEAST);
  }

  /** That the first difference in {@code value} is covered. */
  public static Figure difference(double truth) {
    return holds(
        "difference covered",
        result ->
            result.differences().stream()
                .filter(each -> each.output().equals("value"))
                .limit(1)
                .anyMatch(each -> covers(each.low(), each.high(), truth)));
  }

  public static Figure pick(String best) {
    return Figure.correctSelection(best).atLeast(LEAST);
  }

  public static Figure holds(String label, Predicate<Result> test) {
    return Figure.share(label, test).atLeast(LEAST);
  }
}
