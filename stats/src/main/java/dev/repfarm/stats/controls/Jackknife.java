package dev.repfarm.stats.controls;

import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;

/**
 * The jackknife of a regression estimate, which removes its bias of order 1/k and does not assume
 * that the residuals are alike. It takes a second pass over the observations.
 *
 * <p>Leaving out observation j moves the intercept by w·e/(1 - h), where e is its residual, h its
 * leverage and w its weight in the intercept, so nothing is fitted again.
 */
public final class Jackknife {
  private static final double FULL_LEVERAGE = 1 - 1e-9;

  private final Moments moments;
  private final int response;
  private final ControlledMean fit;
  private final int[] controls;
  private final double[][] inverse;
  private final double[] deviations;
  private final double[] pseudoValue = new double[1];
  private final Moments pseudoValues = new Moments(1);
  private boolean defined = true;

  /** Prepares to jackknife a fit that used at least one control and came from these moments. */
  public Jackknife(Moments moments, int response, ControlledMean fit) {
    this.moments = moments;
    this.response = response;
    this.fit = fit;
    controls = fit.terms().stream().mapToInt(ControlledMean.Term::column).toArray();
    Regression regression = new Regression(moments, response, controls);
    for (int c = 0; c < controls.length; c++) {
      regression.toggle(c);
    }
    inverse = regression.inverseScatter();
    deviations = new double[controls.length];
  }

  /** Takes one of the observations behind the moments. */
  public void add(double[] row) {
    double k = (double) moments.count();
    for (int a = 0; a < controls.length; a++) {
      deviations[a] = row[controls[a]] - moments.mean(controls[a]);
    }
    double leverage = 1 / k;
    double weight = 1 / k;
    for (int a = 0; a < controls.length; a++) {
      double solved = 0;
      for (int b = 0; b < controls.length; b++) {
        solved += inverse[a][b] * deviations[b];
      }
      leverage += deviations[a] * solved;
      weight -= moments.mean(controls[a]) * solved;
    }
    defined &= leverage < FULL_LEVERAGE;
    double residual = fit.adjust(row, response) - fit.estimate().mean();
    pseudoValue[0] = (k - 1) * weight * residual / (1 - leverage);
    pseudoValues.add(pseudoValue);
  }

  /** The estimate; unknown where one observation alone decides a coefficient. */
  public MeanEstimate estimate() {
    MeanEstimate shift = MeanEstimate.of(pseudoValues, 0);
    return defined
        ? new MeanEstimate(fit.estimate().mean() + shift.mean(), shift.stdError(), shift.df())
        : MeanEstimate.UNKNOWN;
  }

  /** The moments of the pseudo-values, whose shape says how far the t interval can be trusted. */
  public Moments pseudoValues() {
    return pseudoValues;
  }
}
