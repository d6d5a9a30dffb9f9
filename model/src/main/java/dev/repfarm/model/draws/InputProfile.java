package dev.repfarm.model.draws;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.numeric.Categories;
import dev.repfarm.model.numeric.QuantileMoments;

/**
 * What is known of an input from its distribution. It is worked out once, and serves each later
 * replication that declares the same.
 */
public final class InputProfile {
  /** Of the standard deviation. Less than the first is left alone, and than the second untold. */
  private static final double MEAN_TO_MEND = 1e-5;

  private static final double MEAN_TO_TELL = 1e-3;
  private static final double VARIANCE_TO_TELL = 0.02;
  private static final double FAR_TAIL = 0x1p-40;
  private static final double[] PROBES = {0.013, 0.41, 0.87, 0.99993};

  public final String name;
  public final double mean;
  public final double variance;
  public final RareValues rare;

  /** Whether its squared deviation has a variance, and says more than the deviation does. */
  final boolean hasUsefulSquare;

  /** The names of its extra columns. */
  public final String idle;

  public final String rareSeen;
  public final String rareDue;

  private final Class<?> kind;
  private final double statedMean;
  private final double statedVariance;
  private final double signature;

  public InputProfile(String name, Distribution distribution) {
    this.name = name;
    kind = distribution.getClass();
    statedMean = distribution.mean();
    statedVariance = distribution.variance();
    signature = signature(distribution);
    boolean checked = !isOurs(kind) && Double.isFinite(statedMean) && statedVariance > 0;
    if (checked && Double.isFinite(statedVariance)) {
      double deviation = Math.sqrt(statedVariance);
      QuantileMoments found = new QuantileMoments(distribution::quantile, deviation);
      double scale = Math.min(deviation, Math.sqrt(Math.max(0, found.variance())));
      boolean off = Math.abs(found.mean() - statedMean) > MEAN_TO_MEND * scale + 4 * found.error();
      mean = off ? found.mean() : statedMean;
      boolean spreadOff = Math.abs(found.variance() / statedVariance - 1) > MEAN_TO_TELL;
      variance = spreadOff ? found.variance() : statedVariance;
    } else {
      mean = statedMean;
      variance = statedVariance;
    }
    rare = variance == 0 ? RareValues.NONE : RareValues.of(distribution, mean, variance);
    hasUsefulSquare = variance > 0 && !isTwoValued(distribution) && hasFourthMoment(distribution);
    idle = "idle:" + name;
    rareSeen = "rare-seen:" + name;
    rareDue = "rare-due:" + name;
  }

  public boolean describes(Distribution distribution) {
    return distribution.getClass() == kind
        && Double.compare(distribution.mean(), statedMean) == 0
        && Double.compare(distribution.variance(), statedVariance) == 0
        && Double.compare(signature(distribution), signature) == 0;
  }

  public boolean isMended() {
    return Double.compare(mean, statedMean) != 0 || Double.compare(variance, statedVariance) != 0;
  }

  public boolean hasWrongMean() {
    return Math.abs(mean - statedMean) > MEAN_TO_TELL * Math.sqrt(variance);
  }

  public boolean hasWrongVariance() {
    return Math.abs(variance / statedVariance - 1) > VARIANCE_TO_TELL;
  }

  /** Tells apart distributions of one class whose stated moments agree. */
  private static double signature(Distribution distribution) {
    if (isOurs(distribution.getClass())) {
      return distribution instanceof Categories few ? few.rarest() : 0;
    }
    double sum = 0;
    for (double probe : PROBES) {
      sum += probe * distribution.quantile(probe);
    }
    return sum;
  }

  private static boolean isOurs(Class<?> kind) {
    return kind.getPackageName().equals(Distribution.class.getPackageName());
  }

  /** Only a distribution of two values has the largest variance that its range allows. */
  private boolean isTwoValued(Distribution distribution) {
    return variance
        >= (1 - 1e-9)
            * (mean - distribution.quantile(FAR_TAIL))
            * (distribution.quantile(1 - FAR_TAIL) - mean);
  }

  private boolean hasFourthMoment(Distribution distribution) {
    double reach =
        Math.max(
            mean - distribution.quantile(FAR_TAIL), distribution.quantile(1 - FAR_TAIL) - mean);
    return reach * reach / variance * (reach * reach / variance) * FAR_TAIL < 1;
  }
}
