package dev.repfarm.study.inspection;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Skew;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.inference.Estimator;
import dev.repfarm.study.inference.Fit;
import dev.repfarm.study.inference.Measure;
import dev.repfarm.study.inference.ReplicationFitter;
import dev.repfarm.study.result.Comparison;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.sample.GroupSample;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;

/**
 * One design less another, perhaps of another study, for each output that both have.
 *
 * @param reason why it is paired or is not
 */
public record Contrast(
    boolean paired,
    String reason,
    double confidence,
    List<Difference> differences,
    List<Warning> warnings) {
  /** This keeps the answer within a second or so. It is fixed in advance, so the interval holds. */
  private static final long MOST_REPLICATIONS = 500_000;

  /** One of the two designs. */
  public record Side(StoredStudy stored, Result result, String design) {}

  public static Contrast of(Side a, Side b) {
    MainSample left = MainSample.of(a.stored(), a.design());
    MainSample right = MainSample.of(b.stored(), b.design());
    Map<String, Estimate> first = outputsOf(a);
    Map<String, Estimate> second = outputsOf(b);
    List<String> outputs = first.keySet().stream().filter(second::containsKey).toList();
    // An interval at the higher of two confidences holds at the lower too.
    double confidence = Math.min(a.result().confidence(), b.result().confidence());
    StreamRelation kinship = StreamRelation.of(left, right);
    List<Warning> warnings = inherited(a, b);

    List<Difference> own = reported(a, b);
    Comparison comparison = a.result().comparison();
    if (comparison != null && !own.isEmpty()) {
      return new Contrast(
          comparison.paired(),
          (comparison.paired() ? "Paired" : "Not paired") + ", as the study itself compared them.",
          confidence,
          own,
          warnings);
    }
    List<Difference> differences = new ArrayList<>();
    if (kinship.kind() != StreamRelation.Kind.PAIRED) {
      for (String output : outputs) {
        differences.add(
            combined(
                output,
                a,
                b,
                Objects.requireNonNull(first.get(output)),
                Objects.requireNonNull(second.get(output)),
                kinship.kind() == StreamRelation.Kind.INDEPENDENT));
      }
      return new Contrast(false, kinship.reason(), confidence, differences, warnings);
    }
    Sampling sampling = Objects.requireNonNull(left.prefix()).series().sampling();
    Fit pairs = paired(left, right, sampling, outputs);
    pairs
        .measures()
        .forEach(
            (output, measure) -> {
              Estimate x = Objects.requireNonNull(first.get(output));
              Estimate y = Objects.requireNonNull(second.get(output));
              // Differences of single replications do not add up to that of two ratios.
              if (measure.support().missing() > 0
                  || isWeighted(a, output)
                  || isWeighted(b, output)) {
                differences.add(combined(output, a, b, x, y, false));
              } else {
                differences.add(
                    paired(
                        output,
                        a,
                        b,
                        measure.pairedOf(Math.max(spread(x), spread(y))),
                        confidence));
              }
              doubt(output, measure, pairs.replications() / sampling.group())
                  .ifPresent(warnings::add);
            });
    String basis =
        " This rests on the first %s of each, without controls."
            .formatted(Figures.count(pairs.replications(), "replication"));
    return new Contrast(true, kinship.reason() + basis, confidence, differences, warnings);
  }

  private static Map<String, Estimate> outputsOf(Side side) {
    return side.result().design(side.design()).map(DesignResult::outputs).orElse(Map.of());
  }

  /** What one study already says of the two, so that no screen disagrees with it. */
  private static List<Difference> reported(Side a, Side b) {
    boolean oneStudy = a.stored().id().equals(b.stored().id());
    return a.result().differences().stream()
        .filter(each -> oneStudy && each.involves(a.design()))
        .map(each -> each.against(b.design()))
        .filter(each -> each.a().equals(a.design()) && each.b().equals(b.design()))
        .toList();
  }

  /**
   * Builds on each side's own interval, and so keeps whatever that allows for. Independent errors
   * add in squares (Banerjee's interval, which never covers less than it states for normal means);
   * errors of unknown correlation add in full.
   */
  private static Difference combined(
      String output, Side a, Side b, Estimate x, Estimate y, boolean independent) {
    DoubleBinaryOperator add = independent ? StrictMath::hypot : Double::sum;
    double mean = Known.orNaN(x.mean()) - Known.orNaN(y.mean());
    double below =
        add.applyAsDouble(
            Known.orNaN(x.mean()) - Known.orNaN(x.low()),
            Known.orNaN(y.high()) - Known.orNaN(y.mean()));
    double above =
        add.applyAsDouble(
            Known.orNaN(x.high()) - Known.orNaN(x.mean()),
            Known.orNaN(y.mean()) - Known.orNaN(y.low()));
    double error = add.applyAsDouble(Known.orNaN(x.stdError()), Known.orNaN(y.stdError()));
    String method = independent ? "independent-intervals" : "any-correlation";
    return difference(
        output, a, b, new MeanEstimate(mean, error, Double.NaN), below, above, method);
  }

  private static Fit paired(MainSample a, MainSample b, Sampling sampling, List<String> outputs) {
    long count = Math.min(MOST_REPLICATIONS, Math.min(a.replications(), b.replications()));
    long whole = count - count % sampling.group();
    Feed first = a.feed();
    Feed second = b.feed();
    GroupSample sample = new GroupSample(sampling.group());
    first.each(
        a.stored().evidence(),
        a.design(),
        0,
        whole,
        part ->
            sample.add(
                part.minus(
                    second.read(
                        b.stored().evidence(), b.design(), part.from(), part.from() + part.size()),
                    a.name(),
                    b.name())));
    return ReplicationFitter.of(
        a.plainStudy(), sampling, true, true, sample, outputs, (replications, reader) -> {});
  }

  private static Difference paired(
      String output, Side a, Side b, Measure measure, double confidence) {
    Interval interval =
        Estimator.interval(
            a.stored().study().with(StudyKeys.STEADY_STATE, null), measure, confidence);
    // Differences that never varied say nothing of how far a rare one might lie.
    double mean = measure.isConstant() ? Double.NaN : measure.best().mean();
    return difference(
        output,
        a,
        b,
        measure.best(),
        mean - Known.orNaN(interval.low()),
        Known.orNaN(interval.high()) - mean,
        "paired-t");
  }

  private static boolean isWeighted(Side side, String output) {
    return side.stored().study().get(StudyKeys.WEIGHTED).contains(output);
  }

  private static double spread(Estimate estimate) {
    return estimate.spread() == null ? 0 : Known.orNaN(estimate.spread().sd());
  }

  private static Difference difference(
      String output,
      Side a,
      Side b,
      MeanEstimate estimate,
      double below,
      double above,
      String method) {
    double mean = estimate.mean();
    return new Difference(
        output,
        a.design(),
        b.design(),
        Known.or(mean),
        Known.or(mean - below),
        Known.or(mean + above),
        Known.or(estimate.stdError()),
        Known.or(estimate.df()),
        method,
        List.of(),
        List.of());
  }

  private static Optional<Warning> doubt(String output, Measure measure, long pairs) {
    if (measure.observations() < pairs) {
      return Optional.of(
          WarningCode.MISSING_PAIRS.saying(
              "%s is missing from %,d of %,d pairs, so its difference is that of the two means, with an interval that holds at any correlation.",
              output, pairs - measure.observations(), pairs));
    } else if (measure.isConstant()) {
      return Optional.of(
          WarningCode.CONSTANT_DIFFERENCE.saying(
              "The difference in %s was the same in every pair, so it has no interval. If the designs differ only on rare occasions, run more replications.",
              output));
    } else if (Math.abs(measure.skew().ofMean()) > Skew.TOLERABLE_IN_A_MEAN) {
      return Optional.of(
          WarningCode.SKEWED_DIFFERENCE.saying(
              "A few pairs make most of the difference in %s, so its interval may cover less than it states. Extend both studies.",
              output));
    }
    return Optional.empty();
  }

  private static List<Warning> inherited(Side a, Side b) {
    Set<Warning> warnings = new LinkedHashSet<>();
    for (Side side : List.of(a, b)) {
      String study = "Study " + side.stored().id();
      if (side.result().provisional()) {
        warnings.add(
            WarningCode.PROVISIONAL.saying(study + " has not ended, so these figures may change."));
      }
      side.result()
          .warnings()
          .forEach(each -> warnings.add(each.reworded(study + ": " + each.message())));
    }
    if (!a.stored().study().model().equals(b.stored().study().model())) {
      warnings.add(
          WarningCode.DIFFERENT_MODELS.saying(
              "The studies ran different models, or versions of one. Check that outputs of the same name mean the same."));
    }
    return new ArrayList<>(warnings);
  }
}
