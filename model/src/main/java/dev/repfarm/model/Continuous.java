package dev.repfarm.model;

import dev.repfarm.model.numeric.BetaQuantile;
import dev.repfarm.model.numeric.BlockQuantiles;
import dev.repfarm.model.numeric.Elementary;
import dev.repfarm.model.numeric.GammaQuantile;
import dev.repfarm.model.numeric.LogGamma;
import dev.repfarm.model.numeric.QuantileTable;

/** The continuous distributions. {@link Distributions} has checked their arguments. */
final class Continuous {
  private Continuous() {}

  record Uniform(double min, double width) implements Distribution, BlockQuantiles {
    @Override
    public double quantile(double u) {
      return min + width * u;
    }

    @Override
    public void invert(double[] uniforms) {
      for (int i = 0; i < uniforms.length; i++) {
        uniforms[i] = quantile(uniforms[i]);
      }
    }

    @Override
    public double mean() {
      return min + width / 2;
    }

    @Override
    public double variance() {
      return width * width / 12;
    }
  }

  record Exponential(double mean) implements Distribution, BlockQuantiles {

    @Override
    public double quantile(double u) {
      return mean * Elementary.minusLog(1 - u);
    }

    @Override
    public void invert(double[] uniforms) {
      for (int i = 0; i < uniforms.length; i++) {
        uniforms[i] = quantile(uniforms[i]);
      }
    }

    @Override
    public double variance() {
      return mean * mean;
    }
  }

  record Normal(double mean, double sd) implements Distribution {
    private static final QuantileTable STANDARD = new QuantileTable(GammaQuantile::normal);

    @Override
    public double quantile(double u) {
      return mean + sd * STANDARD.at(u);
    }

    @Override
    public double variance() {
      return sd * sd;
    }
  }

  record Lognormal(double mean, double variance, double sigma) implements Distribution {
    static Lognormal of(double mean, double sd) {
      double variation = sd / mean;
      return new Lognormal(mean, sd * sd, Math.sqrt(StrictMath.log1p(variation * variation)));
    }

    @Override
    public double quantile(double u) {
      return mean * Elementary.exp(sigma * (Normal.STANDARD.at(u) - sigma / 2));
    }
  }

  /** {@code rising} is the probability below the mode. */
  record Triangular(double min, double mode, double max, double rising)
      implements Distribution, BlockQuantiles {
    static Triangular of(double min, double mode, double max) {
      return new Triangular(min, mode, max, (mode - min) / (max - min));
    }

    @Override
    public double quantile(double u) {
      // The side is chosen by arithmetic, as a branch on a random number is often mispredicted.
      double falling = (double) (Double.doubleToRawLongBits(rising - u) >>> 63);
      double climbing = 1 - falling;
      double reach = (max - min) * Math.sqrt((u - falling) * (rising - falling));
      return climbing * (min + reach) + falling * (max - reach);
    }

    @Override
    public void invert(double[] uniforms) {
      for (int i = 0; i < uniforms.length; i++) {
        uniforms[i] = quantile(uniforms[i]);
      }
    }

    @Override
    public double mean() {
      return (min + mode + max) / 3;
    }

    @Override
    public double variance() {
      return ((max - min) * (max - min) - (mode - min) * (max - mode)) / 18;
    }
  }

  /** A standard exponential to the given power, scaled. */
  record Weibull(double power, double scale) implements Distribution {

    @Override
    public double quantile(double u) {
      return scale * Elementary.exp(-power * Elementary.minusLog(Elementary.minusLog(1 - u)));
    }

    @Override
    public double mean() {
      return scale * StrictMath.exp(LogGamma.of(1 + power));
    }

    @Override
    public double variance() {
      double mean = mean();
      return scale * scale * StrictMath.exp(LogGamma.of(1 + 2 * power)) - mean * mean;
    }
  }

  record Gamma(GammaQuantile standard, double shape, double scale) implements Distribution {
    @Override
    public double quantile(double u) {
      return scale * standard.at(u);
    }

    @Override
    public double mean() {
      return shape * scale;
    }

    @Override
    public double variance() {
      return shape * scale * scale;
    }
  }

  record Beta(BetaQuantile standard, double alpha, double beta, double min, double width)
      implements Distribution {
    @Override
    public double quantile(double u) {
      return min + width * standard.at(u);
    }

    @Override
    public double mean() {
      return min + width * alpha / (alpha + beta);
    }

    @Override
    public double variance() {
      double sum = alpha + beta;
      return width * width * alpha * beta / (sum * sum * (sum + 1));
    }
  }
}
