package dev.repfarm.model;

import static dev.repfarm.model.numeric.Numerals.plain;

import dev.repfarm.model.numeric.BetaQuantile;
import dev.repfarm.model.numeric.GammaQuantile;
import java.util.Arrays;

/**
 * The usual distributions. Each method throws {@link IllegalArgumentException} for arguments that
 * define none, and is cheap enough to call in every replication.
 */
public final class Distributions {
  private static final Range SHAPES = Range.between(0.001, 1e6);
  private static final Range WEIBULL_SHAPES = Range.between(0.05, 1000);
  private static final Range POISSON_MEANS = Range.between(0, 1e6);
  private static final Range PROBABILITIES = Range.between(0, 1);
  private static final Range NOT_NEGATIVE = Range.atLeast(0);

  private Distributions() {}

  /** Always this value. */
  public static Distribution constant(double value) {
    require("A constant", value, Range.any());
    return new Continuous.Uniform(value, 0);
  }

  /** Any value from {@code min} to {@code max}, all equally likely. */
  public static Distribution uniform(double min, double max) {
    requireOrder("A uniform", min, max);
    return new Continuous.Uniform(min, max - min);
  }

  /** The exponential with this mean, which is one over its rate. */
  public static Distribution exponential(double mean) {
    require("An exponential's mean", mean, Range.positive());
    return new Continuous.Exponential(mean);
  }

  /** The normal with this mean and standard deviation. It can be negative, so it suits no delay. */
  public static Distribution normal(double mean, double sd) {
    require("A normal's mean", mean, Range.any());
    require("A normal's sd", sd, NOT_NEGATIVE);
    return new Continuous.Normal(mean, sd);
  }

  /** The lognormal with this mean and standard deviation: its own, not those of its logarithm. */
  public static Distribution lognormal(double mean, double sd) {
    require("A lognormal's mean", mean, Range.positive());
    require("A lognormal's sd", sd, NOT_NEGATIVE);
    return sd == 0 ? constant(mean) : Continuous.Lognormal.of(mean, sd);
  }

  /** The triangular from {@code min} to {@code max} that peaks at {@code mode}. */
  public static Distribution triangular(double min, double mode, double max) {
    requireOrder("A triangular", min, max);
    require("A triangular's mode", mode, Range.between(min, max));
    return min == max ? constant(min) : Continuous.Triangular.of(min, mode, max);
  }

  /** The Weibull that exceeds x with probability exp(-(x / scale)^shape), of shape 0.05 to 1000. */
  public static Distribution weibull(double shape, double scale) {
    require("A Weibull's shape", shape, WEIBULL_SHAPES);
    require("A Weibull's scale", scale, Range.positive());
    return new Continuous.Weibull(1 / shape, scale);
  }

  /** The gamma with mean {@code shape * scale}, of shape 0.001 to a million. */
  public static Distribution gamma(double shape, double scale) {
    require("A gamma's shape", shape, SHAPES);
    require("A gamma's scale", scale, Range.positive());
    return new Continuous.Gamma(GammaQuantile.of(shape), shape, scale);
  }

  /** The beta on 0 to 1 with mean {@code alpha / (alpha + beta)}, of shapes 0.001 to a million. */
  public static Distribution beta(double alpha, double beta) {
    return beta(alpha, beta, 0, 1);
  }

  /** The beta, stretched to run from {@code min} to {@code max}. */
  public static Distribution beta(double alpha, double beta, double min, double max) {
    require("A beta's alpha", alpha, SHAPES);
    require("A beta's beta", beta, SHAPES);
    requireOrder("A beta", min, max);
    return new Continuous.Beta(BetaQuantile.of(alpha, beta), alpha, beta, min, max - min);
  }

  /** 1 with probability {@code p}, and otherwise 0. See {@link Input#happens}. */
  public static Distribution bernoulli(double p) {
    require("A Bernoulli's p", p, PROBABILITIES);
    return new Discrete.Bernoulli(p);
  }

  /** One of 0, 1, 2 and so on, with chances in proportion to the weights. */
  public static Distribution discrete(double... weights) {
    double[] positions = new double[weights.length];
    Arrays.setAll(positions, i -> i);
    return discrete(positions, weights);
  }

  /** One of the values, with chances in proportion to the weights. */
  public static Distribution discrete(double[] values, double[] weights) {
    if (values.length != weights.length) {
      throw new IllegalArgumentException(
          "A discrete has " + values.length + " values but " + weights.length + " weights");
    }
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      require("A discrete's value", values[i], Range.any());
      require("A discrete's weight", weights[i], NOT_NEGATIVE);
      total += weights[i];
    }
    require("The sum of a discrete's weights", total, Range.positive());
    return Discrete.Weighted.of(values, weights);
  }

  /** The Poisson count with this mean, of at most a million. */
  public static Distribution poisson(double mean) {
    require("A Poisson's mean", mean, POISSON_MEANS);
    return mean == 0 ? constant(0) : Discrete.poisson(mean);
  }

  /** One of the observed values, all equally likely. Keep a large one in a static final field. */
  public static Distribution empirical(double... observed) {
    if (observed.length == 0) {
      throw new IllegalArgumentException("An empirical needs at least one value");
    }
    for (double value : observed) {
      require("An empirical's value", value, Range.any());
    }
    return new Discrete.Empirical(observed);
  }

  private static void require(String what, double value, Range range) {
    if (!range.contains(value)) {
      throw new IllegalArgumentException(what + " must be " + range + ", not " + plain(value));
    }
  }

  private static void requireOrder(String what, double min, double max) {
    if (!NOT_NEGATIVE.contains(max - min)) {
      throw new IllegalArgumentException(
          what + " cannot run from min " + plain(min) + " to max " + plain(max));
    }
  }
}
