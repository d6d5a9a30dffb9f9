package dev.repfarm.coordinator.inspection;

import dev.repfarm.coordinator.result.Comparison;
import dev.repfarm.coordinator.result.Difference;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.service.StoredStudy;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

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
  /** Cochran's rule asks for this many observations for each unit of squared skewness. */
  private static final int PER_SQUARED_SKEWNESS = 25;

  /** One of the two designs. */
  public record Side(StoredStudy stored, Result result, String design) {}

  public static Contrast of(Side a, Side b) {
    Sample left = Sample.of(a.stored(), a.design());
    Sample right = Sample.of(b.stored(), b.design());
    Map<String, Estimate> first = a.result().designs().get(left.design()).outputs();
    Map<String, Estimate> second = b.result().designs().get(right.design()).outputs();
    List<String> outputs = first.keySet().stream().filter(second::containsKey).toList();
    // An interval at the higher of two confidences holds at the lower too.
    double confidence = Math.min(a.result().confidence(), b.result().confidence());
    Kinship kinship = Kinship.of(left, right);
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
    if (kinship.kind() != Kinship.Kind.PAIRED) {
      for (String output : outputs) {
        differences.add(
            combined(
                output,
                a,
                b,
                Objects.requireNonNull(first.get(output)),
                Objects.requireNonNull(second.get(output)),
                kinship.kind() == Kinship.Kind.INDEPENDENT));
      }
      return new Contrast(false, kinship.reason(), confidence, differences, warnings);
    }
    Pairs pairs = new Pairs(left, right, outputs);
    for (String output : outputs) {
      differences.add(paired(output, a, b, pairs.of(output), confidence));
      doubt(output, pairs).ifPresent(warnings::add);
    }
    String basis =
        " This rests on the first "
            + Figures.count(pairs.replications(), "replication")
            + " of each, without controls.";
    return new Contrast(true, kinship.reason() + basis, confidence, differences, warnings);
  }

  /** What one study already says of the two, so that no screen disagrees with it. */
  private static List<Difference> reported(Side a, Side b) {
    List<Difference> found = new ArrayList<>();
    if (a.stored().id().equals(b.stored().id())) {
      for (Difference each : a.result().differences()) {
        if (each.a().equals(a.design()) && each.b().equals(b.design())) {
          found.add(each);
        } else if (each.a().equals(b.design()) && each.b().equals(a.design())) {
          found.add(
              new Difference(
                  each.output(),
                  each.b(),
                  each.a(),
                  negated(each.mean()),
                  negated(each.high()),
                  negated(each.low()),
                  each.stdError(),
                  each.df(),
                  each.method(),
                  each.controls(),
                  each.savings()));
        }
      }
    }
    return found;
  }

  /**
   * Builds on each side's own interval, and so keeps whatever that allows for. Independent errors
   * add in squares (Banerjee's interval, which never covers less than it states for normal means);
   * errors of unknown correlation add in full.
   */
  private static Difference combined(
      String output, Side a, Side b, Estimate x, Estimate y, boolean independent) {
    DoubleBinaryOperator add = independent ? StrictMath::hypot : Double::sum;
    double mean = value(x.mean()) - value(y.mean());
    double below =
        add.applyAsDouble(value(x.mean()) - value(x.low()), value(y.high()) - value(y.mean()));
    double above =
        add.applyAsDouble(value(x.high()) - value(x.mean()), value(y.mean()) - value(y.low()));
    return new Difference(
        output,
        a.design(),
        b.design(),
        known(mean),
        known(mean - below),
        known(mean + above),
        known(add.applyAsDouble(value(x.stdError()), value(y.stdError()))),
        null,
        independent ? "independent-intervals" : "any-correlation",
        List.of(),
        List.of());
  }

  private static Difference paired(
      String output, Side a, Side b, Moments moments, double confidence) {
    MeanEstimate estimate = MeanEstimate.of(moments, 0);
    // Differences that never varied say nothing of how far a rare one might lie.
    double halfWidth = estimate.stdError() > 0 ? estimate.halfWidth(confidence) : Double.NaN;
    return new Difference(
        output,
        a.design(),
        b.design(),
        known(estimate.mean()),
        known(estimate.mean() - halfWidth),
        known(estimate.mean() + halfWidth),
        known(estimate.stdError()),
        known(estimate.df()),
        "paired-t",
        List.of(),
        List.of());
  }

  private static Optional<Warning> doubt(String output, Pairs pairs) {
    Moments moments = pairs.of(output);
    double skewness = moments.skewness(0);
    if (moments.count() < pairs.groups()) {
      return Optional.of(
          new Warning(
              "missing-pairs",
              "%s is missing from %,d of %,d pairs, which are left out. The difference is biased if they are unlike the rest."
                  .formatted(output, pairs.groups() - moments.count(), pairs.groups())));
    } else if (moments.variance(0) == 0) {
      return Optional.of(
          new Warning(
              "constant-difference",
              "The difference in "
                  + output
                  + " was the same in every pair, so it has no interval. If the designs differ only on rare occasions, run more replications."));
    } else if (moments.count() < PER_SQUARED_SKEWNESS * skewness * skewness) {
      return Optional.of(
          new Warning(
              "skewed-difference",
              "A few pairs make most of the difference in "
                  + output
                  + ", so its interval may cover less than it states. Extend both studies."));
    }
    return Optional.empty();
  }

  private static List<Warning> inherited(Side a, Side b) {
    Set<Warning> warnings = new LinkedHashSet<>();
    for (Side side : List.of(a, b)) {
      String study = "Study " + side.stored().id();
      if (side.result().provisional()) {
        warnings.add(
            new Warning("provisional", study + " has not ended, so these figures may change."));
      }
      side.result()
          .warnings()
          .forEach(each -> warnings.add(new Warning(each.code(), study + ": " + each.message())));
    }
    if (!a.stored().study().model().equals(b.stored().study().model())) {
      warnings.add(
          new Warning(
              "different-models",
              "The studies ran different models, or versions of one. Check that outputs of the same name mean the same."));
    }
    return new ArrayList<>(warnings);
  }

  private static double value(@Nullable Double figure) {
    return figure == null ? Double.NaN : figure;
  }

  private static @Nullable Double known(double figure) {
    return Double.isFinite(figure) ? Double.valueOf(figure) : null;
  }

  private static @Nullable Double negated(@Nullable Double figure) {
    return known(0 - value(figure));
  }
}
