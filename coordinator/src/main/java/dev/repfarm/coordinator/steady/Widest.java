package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.estimation.Known;
import dev.repfarm.coordinator.result.Difference;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.Interval;
import dev.repfarm.coordinator.result.PrecisionReport;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.study.Precision;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.stats.estimation.Critical;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The interval that is furthest from a study's precision.
 *
 * @param halfWidth in the goal's own terms; infinite where there is no interval, or it is relative
 *     to zero
 * @param eventual the largest that standard errors alone give, without the allowances for a small
 *     sample
 * @param spansZero whether a relative goal is out of reach because the mean may be zero
 */
record Widest(String place, double halfWidth, double eventual, boolean spansZero) {
  static Widest of(Study study, Precision precision, Analysis analysis) {
    Predicate<String> wanted =
        output -> precision.outputs().isEmpty() || precision.outputs().contains(output);
    List<Widest> all = new ArrayList<>();
    if (precision.of() == Precision.Target.DIFFERENCES) {
      for (Difference d : analysis.differences.all) {
        if (wanted.test(d.output())) {
          all.add(
              of(
                  d.output() + " of '" + d.a() + "' less '" + d.b() + "'",
                  new Interval(d.mean(), d.low(), d.high(), d.stdError()),
                  analysis.differences.confidence,
                  precision));
        }
      }
    } else {
      for (int d = 0; d < analysis.designs.size(); d++) {
        for (Map.Entry<String, Estimate> entry : analysis.designs.get(d).outputs().entrySet()) {
          Estimate e = entry.getValue();
          if (wanted.test(entry.getKey())) {
            all.add(
                of(
                    Cautions.place(study, d, entry.getKey()),
                    new Interval(e.mean(), e.low(), e.high(), e.stdError()),
                    study.confidence(),
                    precision));
          }
        }
      }
    }
    Widest widest =
        all.stream()
            .max(Comparator.comparingDouble(Widest::halfWidth))
            .orElse(unknown("every output"));
    double eventual = all.stream().mapToDouble(Widest::eventual).max().orElse(widest.eventual);
    return new Widest(widest.place, widest.halfWidth, eventual, widest.spansZero);
  }

  static Widest unknown(String place) {
    return new Widest(place, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false);
  }

  private static Widest of(
      String place, Interval interval, double confidence, Precision precision) {
    Double mean = interval.mean();
    Double low = interval.low();
    Double high = interval.high();
    Double stdError = interval.stdError();
    if (mean == null || low == null || high == null || stdError == null) {
      return unknown(place);
    }
    double half = (high - low) / 2;
    boolean relative = precision.relative() && half > 0;
    double unit = relative ? Math.abs(mean) : 1;
    return new Widest(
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
  Warning stoppedAt(String limit, Precision precision) {
    String problem;
    if (spansZero) {
      problem =
          "the mean of "
              + place
              + " may be zero, and no precision relative to zero can be reached. Ask for an absolute precision.";
    } else if (!Double.isFinite(halfWidth)) {
      problem =
          "too little was recorded of "
              + place
              + " for an interval. Leave it out of precision.outputs.";
    } else if (halfWidth <= precision.halfWidth()) {
      problem =
          "the intervals are narrow enough, but on too little data to be trusted. Raise the limit.";
    } else {
      problem =
          place
              + " needs about "
              + Figures.number(Lengths.up(shortfall(precision)))
              + " times as much simulation. Raise the limit, or ask for less precision.";
    }
    String code =
        spansZero
            ? "mean-near-zero"
            : limit.equals(Ledger.RUN_LIMIT) ? "replication-limit" : "length-limit";
    return new Warning(code, "The study stopped at " + limit + ": " + problem);
  }
}
