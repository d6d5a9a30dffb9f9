package dev.repfarm.model.kernel;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.Input;
import dev.repfarm.model.stream.SplitMix;
import dev.repfarm.model.stream.Uniforms;

/** Inverts an input's uniforms, and sums the draws' deviations for its control. */
final class DrawnInput extends Deviations implements Input {
  private static final int DRAWS_BETWEEN_CHECKS = 1 << 14;

  private final Distribution distribution;
  private final Uniforms uniforms;
  private final double mean;
  private final double variance;
  private long draws;
  private long drawsAtCut;

  DrawnInput(String name, Distribution distribution, Uniforms uniforms) {
    super(name);
    this.distribution = distribution;
    this.uniforms = uniforms;
    mean = distribution.mean();
    variance = distribution.variance();
    isControl = Double.isFinite(mean) && Double.isFinite(variance) && variance > 0;
  }

  @Override
  public double next() {
    return draw(draws);
  }

  @Override
  public int nextInt() {
    double value = next();
    if ((int) value != value) {
      throw new IllegalStateException(
          "The input '" + name + "' drew " + value + ", which is no int");
    }
    return (int) value;
  }

  @Override
  public double drawFor(long entity, long visit) {
    // Multiples of the golden ratio stay as far apart as any can, so visits do not run into others.
    return draw(entity + visit * SplitMix.GAMMA);
  }

  private double draw(long index) {
    // A model with no events can be interrupted only here.
    if ((++draws & (DRAWS_BETWEEN_CHECKS - 1)) == 0) {
      Clock.checkInterrupt();
    }
    double value = distribution.quantile(uniforms.at(index));
    sum += value - mean;
    return value;
  }

  @Override
  public Input withoutControl() {
    isControl = false;
    return this;
  }

  @Override
  boolean hasSquare() {
    return true;
  }

  /** Has expectation zero by Wald's second identity, even for a random number of draws. */
  @Override
  double centredSquare() {
    return sum * sum - (double) (draws - drawsAtCut) * variance;
  }

  @Override
  void restart() {
    super.restart();
    drawsAtCut = draws;
  }
}
