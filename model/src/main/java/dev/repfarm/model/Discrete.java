package dev.repfarm.model;

import dev.repfarm.model.numeric.BlockQuantiles;
import dev.repfarm.model.numeric.Categories;
import dev.repfarm.model.numeric.Recent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The discrete distributions. {@link Distributions} has checked their arguments. */
final class Discrete {
  private static final Recent<Double, Weighted> POISSONS = new Recent<>(Discrete::tabulatePoisson);

  private Discrete() {}

  static Distribution poisson(double mean) {
    return POISSONS.get(mean);
  }

  /** Leaves out only counts that are less likely than the smallest uniform. */
  private static Weighted tabulatePoisson(double mean) {
    int mode = (int) mean;
    int reach = (int) (9 * Math.sqrt(mean)) + 20;
    int least = Math.max(0, mode - reach);
    double[] counts = new double[mode + reach - least + 1];
    Arrays.setAll(counts, i -> least + i);
    double[] weights = new double[counts.length];
    weights[mode - least] = 1;
    for (int i = mode - least + 1; i < counts.length; i++) {
      weights[i] = weights[i - 1] * mean / counts[i];
    }
    for (int i = mode - least; i > 0; i--) {
      weights[i - 1] = weights[i] * counts[i] / mean;
    }
    return new Weighted(counts, weights);
  }

  record Bernoulli(double mean) implements Distribution, BlockQuantiles {
    @Override
    public double quantile(double u) {
      // The sign bit says whether u > 1 - p, with no branch to mispredict.
      return (double) (Double.doubleToRawLongBits((1 - mean) - u) >>> 63);
    }

    @Override
    public void invert(double[] uniforms) {
      for (int i = 0; i < uniforms.length; i++) {
        uniforms[i] = quantile(uniforms[i]);
      }
    }

    @Override
    public double variance() {
      return mean * (1 - mean);
    }
  }

  /** Ascending values, with the moments that their weights give. */
  private abstract static class Listed implements Distribution {
    final double[] values;
    private final double mean;
    private final double variance;

    Listed(double[] values, double[] weights) {
      this.values = values;
      // Measured from one of the values, so that equal values have a variance of exactly 0.
      double origin = values[values.length / 2];
      double total = 0;
      double sum = 0;
      for (int i = 0; i < values.length; i++) {
        total += weights[i];
        sum += weights[i] * (values[i] - origin);
      }
      mean = origin + sum / total;
      double squares = 0;
      for (int i = 0; i < values.length; i++) {
        squares += weights[i] * (values[i] - mean) * (values[i] - mean);
      }
      variance = squares / total;
    }

    @Override
    public double mean() {
      return mean;
    }

    @Override
    public double variance() {
      return variance;
    }
  }

  /** Searches the cumulative probabilities from a guide table, in constant expected time. */
  static final class Weighted extends Listed implements Categories {
    private static final int MOST_CATEGORIES = 16;

    private final double[] cumulative;
    private final int[] guide;

    private Weighted(double[] values, double[] weights) {
      super(values, weights);
      cumulative = weights.clone();
      for (int i = 1; i < cumulative.length; i++) {
        cumulative[i] += cumulative[i - 1];
      }
      double total = cumulative[cumulative.length - 1];
      Arrays.setAll(cumulative, i -> cumulative[i] / total);
      // A power of two, so that u times the length is exact.
      guide = new int[Math.max(32, 2 * Integer.highestOneBit(values.length))];
      int position = 0;
      for (int cell = 0; cell < guide.length; cell++) {
        while (cumulative[position] * guide.length < cell) {
          position++;
        }
        guide[cell] = position;
      }
    }

    static Weighted of(double[] values, double[] weights) {
      List<Integer> order = new ArrayList<>();
      for (int i = 0; i < values.length; i++) {
        if (weights[i] > 0) {
          order.add(i);
        }
      }
      order.sort(Comparator.comparingDouble(i -> values[i]));
      return new Weighted(pick(values, order), pick(weights, order));
    }

    @Override
    public double rarest() {
      if (values.length > MOST_CATEGORIES) {
        return Double.NaN;
      }
      int rarest = 0;
      for (int i = 1; i < values.length; i++) {
        rarest = weight(i) < weight(rarest) ? i : rarest;
      }
      return values[rarest];
    }

    private double weight(int position) {
      return cumulative[position] - (position == 0 ? 0 : cumulative[position - 1]);
    }

    private static double[] pick(double[] from, List<Integer> order) {
      double[] picked = new double[order.size()];
      Arrays.setAll(picked, i -> from[order.get(i)]);
      return picked;
    }

    @Override
    public double quantile(double u) {
      int position = guide[(int) (u * guide.length)];
      while (cumulative[position] < u) {
        position++;
      }
      return values[position];
    }
  }

  static final class Empirical extends Listed implements BlockQuantiles {
    Empirical(double[] observed) {
      super(sorted(observed), ones(observed.length));
    }

    private static double[] sorted(double[] observed) {
      double[] copy = observed.clone();
      Arrays.sort(copy);
      return copy;
    }

    private static double[] ones(int length) {
      double[] ones = new double[length];
      Arrays.fill(ones, 1);
      return ones;
    }

    @Override
    public double quantile(double u) {
      return values[
          values.length - 1 - Math.min((int) ((1 - u) * values.length), values.length - 1)];
    }

    @Override
    public void invert(double[] uniforms) {
      for (int i = 0; i < uniforms.length; i++) {
        uniforms[i] = quantile(uniforms[i]);
      }
    }
  }
}
