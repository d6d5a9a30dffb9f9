package dev.repfarm.study.inference;

import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.estimation.Guard;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.estimation.Skew;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.sample.Cells;
import dev.repfarm.study.sample.GroupSample;
import dev.repfarm.study.sample.Stretch;
import java.util.Map;
import java.util.Objects;

/**
 * The difference of two means as they are shown, to which the replications that they share give
 * only the correlation. It serves for ratios, through missing values or weights, where differences
 * of single replications would answer another question; and for state controls, which are too many
 * to fit again for each pair.
 */
final class DifferenceOfMeans {
  private final String output;
  private final Side a;
  private final Side b;

  /** What each group adds to the errors: of both plain means, both controlled, and their gap. */
  private final Moments errors = new Moments(5);

  private record Side(
      GroupSample sample,
      GroupSample.Output values,
      Measure measure,
      Map<String, Double> coefficients) {}

  DifferenceOfMeans(String output, GroupSample a, Fit ofA, GroupSample b, Fit ofB) {
    this.output = output;
    this.a = side(a, ofA);
    this.b = side(b, ofB);
  }

  /** Whether the replications that both recorded stand for both means. */
  static boolean isNeedless(Measure paired, Measure a, Measure b) {
    long both = paired.support().replications();
    return (a.support().missing() == 0 && b.support().missing() == 0)
        || (a.support().replications() == both && b.support().replications() == both);
  }

  private Side side(GroupSample sample, Fit fit) {
    return new Side(
        sample,
        Objects.requireNonNull(sample.outputs().get(output)),
        Objects.requireNonNull(fit.measures().get(output)),
        fit.coefficients().getOrDefault(output, Map.of()));
  }

  /** Takes the same whole groups of both designs. */
  void add(Stretch ofA, Stretch ofB) {
    double[][] first = errorsOf(a, ofA);
    double[][] second = errorsOf(b, ofB);
    for (int g = 0; g < first[0].length; g++) {
      errors.add(
          new double[] {
            first[0][g], second[0][g], first[1][g], second[1][g], first[1][g] - second[1][g]
          });
    }
  }

  private double[][] errorsOf(Side side, Stretch stretch) {
    double[] values = stretch.outputs().get(output);
    double[] plain = stretch.weightsOf(output);
    double meanWeight = side.values.weight() / (double) side.sample.replications();
    for (int r = 0; values != null && r < plain.length; r++) {
      plain[r] *= plain[r] == 0 ? 0 : (values[r] - side.values.mean()) / meanWeight;
    }
    double[] controlled = Cells.plus(plain.clone(), stretch.corrections(side.coefficients), -1);
    int groups = stretch.size() / side.sample.group();
    return new double[][] {Batches.means(plain, groups), Batches.means(controlled, groups)};
  }

  /** From the difference as it would be of independent designs. */
  Measure sharpen(Measure unpaired) {
    long shared = Math.min(a.sample.replications(), b.sample.replications());
    Stages ofA = a.measure.stages();
    Stages ofB = b.measure.stages();
    MeanEstimate best = less(ofA.best(), ofB.best(), 2);
    Guard guard =
        new Guard(
            less(a.measure.guard().estimate(), b.measure.guard().estimate(), 2),
            Skew.ofMeanOf(shared / a.sample.group(), errors.skewness(4)),
            unpaired.guard().unseen());
    boolean thin = Guard.isThin(errors, 4, errors.variance(0) + errors.variance(1));
    return new Measure(
        new Stages(
            less(ofA.crude(), ofB.crude(), 0),
            less(ofA.sampled(), ofB.sampled(), 0),
            unpaired.controls().isEmpty() ? null : best,
            best),
        guard,
        Skew.NONE,
        Difference.PAIRED,
        unpaired.controls(),
        new Measure.Support(
            shared,
            unpaired.observations(),
            0,
            unpaired.isConstant(),
            unpaired.support().chances(),
            thin,
            null,
            null));
  }

  private MeanEstimate less(MeanEstimate first, MeanEstimate second, int column) {
    double sizeA = (double) a.sample.replications();
    double sizeB = (double) b.sample.replications();
    double correlation =
        errors.scatter(column, column + 1)
            / Math.sqrt(errors.scatter(column, column) * errors.scatter(column + 1, column + 1))
            * Math.sqrt(Math.min(sizeA, sizeB) / Math.max(sizeA, sizeB));
    double covariance =
        Double.isFinite(correlation) ? correlation * first.stdError() * second.stdError() : 0;
    return new MeanEstimate(
        first.mean() - second.mean(),
        Math.sqrt(Math.max(0, first.variance() + second.variance() - 2 * covariance)),
        Math.min(first.df(), second.df()));
  }
}
