package dev.repfarm.stats.batching;

import dev.repfarm.stats.joint.Covariances;
import dev.repfarm.stats.joint.Whitening;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Malkovich and Afifi's test of multivariate normality: Shapiro and Wilk's W along the direction of
 * the most outlying vector. Choosing the direction makes W smaller than its univariate table
 * expects, so its null distribution is simulated, from a fixed seed, once for each shape of sample.
 *
 * @param dimension the variables that are neither constant nor determined by the others
 */
public record MalkovichAfifi(double w, int vectors, int dimension) {
  private static final int NULL_SAMPLES = 999;
  private static final long SEED = 1973;

  private record Shape(int vectors, int dimension) {}

  private static final Map<Shape, double[]> NULLS = new ConcurrentHashMap<>();

  /** The statistic of several variables, each given as an array of its observations. */
  public static MalkovichAfifi of(double[][] variables) {
    return of(variables, new ShapiroWilk(variables[0].length));
  }

  private static MalkovichAfifi of(double[][] variables, ShapiroWilk univariate) {
    int n = variables[0].length;
    Whitening whitening = Whitening.of(Covariances.ofMeans(variables));
    double[][] centred = new double[variables.length][];
    Arrays.setAll(centred, v -> Covariances.centred(variables[v]));
    double[][] whitened = new double[n][];
    double[] vector = new double[variables.length];
    double[] farthest = new double[whitening.rank()];
    for (int i = 0; i < n; i++) {
      for (int v = 0; v < vector.length; v++) {
        vector[v] = centred[v][i];
      }
      whitened[i] = whitening.apply(vector);
      if (dot(whitened[i], whitened[i]) > dot(farthest, farthest)) {
        farthest = whitened[i];
      }
    }
    double[] projections = new double[n];
    for (int i = 0; i < n; i++) {
      projections[i] = dot(whitened[i], farthest);
    }
    return new MalkovichAfifi(univariate.statistic(projections), n, whitening.rank());
  }

  /** The value that normal samples of this shape fall below with the given probability. */
  public double critical(double level) {
    if (dimension == 0) {
      return 0;
    }
    double[] sorted =
        NULLS.computeIfAbsent(new Shape(vectors, dimension), MalkovichAfifi::simulate);
    int rank = (int) Math.round(level * (NULL_SAMPLES + 1));
    return sorted[Math.min(NULL_SAMPLES, Math.max(1, rank)) - 1];
  }

  private static double[] simulate(Shape shape) {
    // Random's Gaussian values are specified to the bit.
    Random random = new Random(SEED);
    ShapiroWilk univariate = new ShapiroWilk(shape.vectors());
    double[][] variables = new double[shape.dimension()][shape.vectors()];
    double[] statistics = new double[NULL_SAMPLES];
    for (int s = 0; s < NULL_SAMPLES; s++) {
      for (double[] variable : variables) {
        Arrays.setAll(variable, i -> random.nextGaussian());
      }
      statistics[s] = of(variables, univariate).w();
    }
    Arrays.sort(statistics);
    return statistics;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
