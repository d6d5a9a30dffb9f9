package dev.repfarm.study.steady;

import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.study.batching.LongRunFits;
import dev.repfarm.study.definition.Precision;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.inference.CoveredMeasure;
import dev.repfarm.study.inference.Estimator;
import dev.repfarm.study.inference.Measure;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.PrecisionReport;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The interval that is furthest from a study's precision.
 *
 * @param halfWidth in the goal's own terms; infinite where there is no interval, or it is relative
 *     to zero
 * @param eventual the largest that standard errors alone give, without the allowances for a small
 *     sample
 * @param spansZero whether a relative goal is out of reach because the mean may be zero
 */
record WidestInterval(String place, double halfWidth, double eventual, boolean spansZero) {
  static WidestInterval of(Study study, Precision precision, LongRunFits analysis) {
    List<WidestInterval> all = new ArrayList<>();
    for (CoveredMeasure each : CoveredMeasure.all(study, precision, analysis, analysis.pairing())) {
      // Designs that agree in an output have no difference for a goal to be relative to.
      if (precision.relative() && each.design() < 0 && isNil(each.measure())) {
        all.add(new WidestInterval(each.place(), 0, 0, false));
        continue;
      }
      all.add(
          of(
              each.place(),
              Estimator.interval(study, each.measure(), each.confidence()),
              each.confidence(),
              precision));
    }
    WidestInterval widest =
        all.stream()
            .max(Comparator.comparingDouble(WidestInterval::halfWidth))
            .orElse(unknown("every output"));
    double eventual =
        all.stream().mapToDouble(WidestInterval::eventual).max().orElse(widest.eventual);
    return new WidestInterval(widest.place, widest.halfWidth, eventual, widest.spansZero);
  }

  private static boolean isNil(Measure difference) {
    MeanEstimate crude = difference.stages().crude();
    return crude.mean() == 0 && crude.stdError() == 0;
  }

  static WidestInterval unknown(String place) {
    return new WidestInterval(place, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false);
  }

  private static WidestInterval of(
      String place, Interval interval, double confidence, Precision precision) {
    double mean = Known.orNaN(interval.mean());
    double low = Known.orNaN(interval.low());
    double high = Known.orNaN(interval.high());
    double stdError = Known.orNaN(interval.stdError());
    if (Double.isNaN(mean + low + high + stdError)) {
      return unknown(place);
    }
    double half = (high - low) / 2;
    boolean relative = precision.relative() && half > 0;
    double unit = relative ? Math.abs(mean) : 1;
    return new WidestInterval(
        place,
        half / unit,
        Critical.normal((1 - confidence) / 2) * stdError / unit,
        relative && low <= 0 && high >= 0);
  }

  /** How many times the present sample the goal would take. */
  double shortfall(Precision precision) {
    double ratio = halfWidth / precision.halfWidth();
    return ratio * ratio;
  }

  /** The same, for a sample large enough to need no allowances. */
  double eventualShortfall(Precision precision) {
    double ratio = eventual / precision.halfWidth();
    return ratio * ratio;
  }

  PrecisionReport report(Precision precision, boolean reached) {
    return new PrecisionReport(
        precision.halfWidth(),
        precision.relative(),
        precision.of().keyword(),
        Known.or(halfWidth),
        reached);
  }

  /** Why the study stopped at the named limit, and what to do about it. */
  Warning stoppedAt(Budget.Limit limit, Precision precision) {
    String problem;
    if (spansZero) {
      problem =
          "the mean of %s may be zero, and no precision relative to zero can be reached. Ask for an absolute precision."
              .formatted(place);
    } else if (!Double.isFinite(halfWidth)) {
      problem =
          "too little was recorded of %s for an interval. Leave it out of precision.outputs."
              .formatted(place);
    } else if (halfWidth <= precision.halfWidth()) {
      problem =
          "the intervals are narrow enough, but on too little data to be trusted. Raise the limit.";
    } else {
      problem =
          place
              + " needs about "
              + Figures.number(Rounding.up(shortfall(precision)))
              + " times as much simulation. Raise the limit, or ask for less precision.";
    }
    return (spansZero ? WarningCode.MEAN_NEAR_ZERO : limit.code())
        .saying("The study stopped at %s: %s", limit.name(), problem);
  }
}
