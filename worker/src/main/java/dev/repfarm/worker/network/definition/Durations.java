package dev.repfarm.worker.network.definition;

import static dev.repfarm.model.Range.any;
import static dev.repfarm.model.Range.atLeast;
import static dev.repfarm.model.Range.positive;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.Distributions;
import dev.repfarm.model.Range;
import java.util.List;
import java.util.Map;

/** Reads the distribution of a length of time. */
final class Durations {
  private static final Range TIMES = atLeast(0);
  private static final String EXPONENTIAL = "exponential";

  /** A normal this many sds above 0 has its mean moved by 0.0004 sd when cut off at 0. */
  private static final int LEAST_NORMAL_MEAN_IN_SDS = 3;

  private static final List<String> KINDS =
      List.of(
          "constant",
          "uniform",
          EXPONENTIAL,
          "normal",
          "lognormal",
          "triangular",
          "weibull",
          "gamma",
          "beta",
          "bernoulli",
          "discrete",
          "poisson",
          "empirical");

  private Durations() {}

  static boolean isExponential(Entry entry) {
    return entry.has(EXPONENTIAL);
  }

  /** Reads a plain number, or a map from one distribution's name to its arguments. */
  static Distribution read(Entry entry) {
    if (!entry.isMap()) {
      return Distributions.constant(entry.number(TIMES));
    }
    Map<String, Entry> members = entry.members();
    if (members.size() > 1) {
      throw entry.refuse("must name one distribution, as in {exponential: {mean: 2}}.");
    }
    String kind = members.keySet().iterator().next();
    Entry arguments = entry.get(kind);
    arguments.requireKnown(kind, "distribution", KINDS);
    try {
      return read(kind, arguments);
    } catch (IllegalArgumentException e) {
      throw arguments.refuse("is no distribution. " + e.getMessage() + ".");
    }
  }

  private static Distribution read(String kind, Entry given) {
    return switch (kind) {
      case "constant" -> Distributions.constant(sole(given, "value").number(TIMES));
      case EXPONENTIAL -> exponential(given);
      case "bernoulli" -> Distributions.bernoulli(sole(given, "p").number(Range.between(0, 1)));
      case "poisson" -> Distributions.poisson(sole(given, "mean").number(TIMES));
      case "empirical" -> Distributions.empirical(sole(given, "values").numbers(TIMES));
      case "normal" -> normal(given);
      case "gamma" -> gamma(given);
      case "uniform" -> {
        given.allowOnly("min", "max");
        yield Distributions.uniform(time(given, "min"), time(given, "max"));
      }
      case "lognormal" -> {
        given.allowOnly("mean", "sd");
        yield Distributions.lognormal(above0(given, "mean"), time(given, "sd"));
      }
      case "triangular" -> {
        given.allowOnly("min", "mode", "max");
        yield Distributions.triangular(time(given, "min"), time(given, "mode"), time(given, "max"));
      }
      case "weibull" -> {
        given.allowOnly("shape", "scale");
        yield Distributions.weibull(above0(given, "shape"), above0(given, "scale"));
      }
      case "beta" -> {
        given.allowOnly("alpha", "beta", "min", "max");
        yield Distributions.beta(
            above0(given, "alpha"),
            above0(given, "beta"),
            given.has("min") ? time(given, "min") : 0,
            given.has("max") ? time(given, "max") : 1);
      }
      default -> {
        given.allowOnly("values", "weights");
        yield Distributions.discrete(
            given.get("values").numbers(TIMES), given.get("weights").numbers(any()));
      }
    };
  }

  /** The only argument of a distribution, with or without its name. */
  private static Entry sole(Entry given, String key) {
    if (!given.isMap()) {
      return given;
    }
    given.allowOnly(key);
    return given.get(key);
  }

  /** A bare number is refused here, since some would mean it as the rate and some as the mean. */
  private static Distribution exponential(Entry given) {
    given.allowOnly("mean", "rate");
    if (!given.has("rate")) {
      return Distributions.exponential(above0(given, "mean"));
    }
    given.forbid("cannot be given with a rate. Remove one.", "mean");
    return Distributions.exponential(1 / above0(given, "rate"));
  }

  private static Distribution normal(Entry given) {
    given.allowOnly("mean", "sd");
    double mean = time(given, "mean");
    double sd = time(given, "sd");
    if (mean < LEAST_NORMAL_MEAN_IN_SDS * sd) {
      throw given.refuse(
          "would often give a negative time, as its mean is under "
              + LEAST_NORMAL_MEAN_IN_SDS
              + " times its sd. Use a lognormal or a gamma with the same mean and sd.");
    }
    return Distributions.normal(mean, sd);
  }

  private static Distribution gamma(Entry given) {
    given.allowOnly("shape", "scale", "mean", "sd");
    if (!given.has("mean") && !given.has("sd")) {
      return Distributions.gamma(above0(given, "shape"), above0(given, "scale"));
    }
    given.forbid(
        "cannot be given with a mean or sd. Give shape and scale, or mean and sd.",
        "shape",
        "scale");
    double mean = above0(given, "mean");
    double sd = above0(given, "sd");
    return Distributions.gamma(mean * mean / (sd * sd), sd * sd / mean);
  }

  private static double time(Entry given, String key) {
    return given.get(key).number(TIMES);
  }

  private static double above0(Entry given, String key) {
    return given.get(key).number(positive());
  }
}
