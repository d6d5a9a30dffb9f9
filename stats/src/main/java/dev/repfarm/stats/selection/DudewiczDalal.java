package dev.repfarm.stats.selection;

import dev.repfarm.stats.estimation.Critical;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.TDistribution;

/** Dudewicz and Dalal's (1975) two-stage selection among independent designs. */
public final class DudewiczDalal {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12);
  private static final int PANELS = 24;

  private static final int MOST_KNOWN = 256;

  private record Problem(int designs, int firstStage, double probability) {}

  /** Repeats of one study ask for the same constant, which takes milliseconds to find. */
  private static final Map<Problem, Double> KNOWN = new ConcurrentHashMap<>();

  private final FirstStage first;
  private final int firstSize;
  private final double[] firstMeans;
  private final double sizePerVariance;

  public DudewiczDalal(FirstStage first, double delta, double probability) {
    this.first = first;
    firstSize = first.size();
    firstMeans = first.means();
    double h = h(first.designs(), firstSize, probability);
    sizePerVariance = h * h / delta / delta;
  }

  /** Solves ∫F(x + h)^(r - 1) f(x) dx = p, for t with k0 - 1 degrees of freedom. */
  public static double h(int designs, int firstStage, double probability) {
    if (KNOWN.size() > MOST_KNOWN) {
      KNOWN.clear();
    }
    return KNOWN.computeIfAbsent(
        new Problem(designs, firstStage, probability),
        problem -> solve(designs, firstStage, probability));
  }

  private static double solve(int designs, int firstStage, double probability) {
    TDistribution t = new TDistribution(null, firstStage - 1);
    // By Bonferroni's inequality, no one of r variables passes half of this often enough.
    double most = 2 * Critical.t(firstStage - 1, (1 - probability) / (designs + 1));
    return new BrentSolver(1e-12)
        .solve(200, h -> wrongPick(t, designs, h) - (1 - probability), -1, most);
  }

  public long size(int design) {
    return Math.max(firstSize + 1L, (long) Math.ceil(sizePerVariance * first.variance(design)));
  }

  /**
   * The two stages' means, weighted so that the variance is what the first stage called for.
   *
   * @param mean the plain mean of all {@link #size} observations
   */
  public double weightedMean(int design, double mean) {
    double called = sizePerVariance * first.variance(design);
    if (called == 0) {
      return mean;
    }
    double n = (double) size(design);
    double rest = n - firstSize;
    double weight =
        firstSize / n * (1 + Math.sqrt(Math.max(0, rest / firstSize * (n / called - 1))));
    double secondMean = (n * mean - firstSize * firstMeans[design]) / rest;
    return weight * firstMeans[design] + (1 - weight) * secondMean;
  }

  /** The integrand changes fast near 0 and near -h, so each side of -h/2 is mapped around one. */
  private static double wrongPick(TDistribution t, int designs, double h) {
    DoubleUnaryOperator integrand =
        x ->
            -StrictMath.expm1((designs - 1) * StrictMath.log1p(-t.cumulativeProbability(-x - h)))
                * t.density(x);
    double edge = StrictMath.atan(h / 2);
    return integrate(integrand, -h, -Math.PI / 2, edge)
        + integrate(integrand, 0, -edge, Math.PI / 2);
  }

  /** Over x = centre + tan(angle), between two angles. */
  private static double integrate(
      DoubleUnaryOperator integrand, double centre, double from, double to) {
    double half = (to - from) / PANELS / 2;
    double sum = 0;
    for (int panel = 0; panel < PANELS; panel++) {
      for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
        double tan = StrictMath.tan(from + half * (2 * panel + 1 + RULE.getPoint(i)));
        sum += RULE.getWeight(i) * integrand.applyAsDouble(centre + tan) * (1 + tan * tan);
      }
    }
    return sum * half;
  }
}
