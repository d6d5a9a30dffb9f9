package dev.repfarm.bench.proof;

import static dev.repfarm.model.Distributions.bernoulli;
import static dev.repfarm.model.Distributions.lognormal;

import dev.repfarm.model.Model;

/**
 * Outputs that are far from normal. Each has the output {@code value} and takes {@code mean}, so a
 * study of the built-in {@code normal} can run on it. Their inputs are neither controls nor shared.
 */
final class AwkwardModels {
  private AwkwardModels() {}

  /**
   * {@code mean} plus {@code sd} times a centred lognormal of mean 1, whose logarithm has this
   * standard deviation.
   */
  static Model lognormalOutput(double sigma) {
    var distribution = lognormal(1, Math.sqrt(StrictMath.expm1(sigma * sigma)));
    return run ->
        run.output(
            "value",
            run.number("mean", 0)
                + run.number("sd", 1)
                    * (run.privateInput("x", distribution).withoutControl().next() - 1));
  }

  /** 1 with probability {@code mean}, and otherwise 0. */
  static Model event() {
    return run ->
        run.output(
            "value",
            run.privateInput("x", bernoulli(run.number("mean", 0))).withoutControl().next());
  }
}
