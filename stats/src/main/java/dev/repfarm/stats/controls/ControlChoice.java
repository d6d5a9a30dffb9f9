package dev.repfarm.stats.controls;

import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import java.util.Arrays;

/**
 * Ways to choose the controls of a regression estimate.
 *
 * <p>All of them leave out a control that is constant, collinear with others, carried by a few rare
 * events, or plainly not centred on zero, and keep at least two degrees of freedom.
 */
public enum ControlChoice {
  NONE,
  ALL,

  /** Forward and backward by partial F tests, at most five. */
  STEPWISE,

  /** Forward, while the marginal improvement ratio is within Nelson's bound. */
  MARGINAL,

  /**
   * All, without looking at the output, where there are enough observations for that; otherwise
   * only those that stand out far beyond chance. Picking marginal controls on the data that they
   * then correct is what costs coverage.
   */
  AUTO;

  private static final int MOST_STEPWISE = 5;
  private static final double ENTER_LEVEL = 0.05;
  private static final double LEAVE_LEVEL = 0.10;
  private static final int OBSERVATIONS_PER_CONTROL = 5;
  private static final int FEWEST_FOR_AUTO = 10;
  private static final double BEYOND_CHANCE_LEVEL = 0.002;
  private static final double OFF_CENTRE_TAIL = 1e-5;
  private static final double FEWEST_EVENTS = 8;

  /** Nelson's Table 1, for 10, 30 and 60 observations and the first to fifth control. */
  private static final double[][] BOUNDS = {
    {.78, .76, .75, .73, .69}, {.96, .95, .93, .93, .93}, {.97, .97, .97, .97, .97}
  };

  /** Estimates the mean of the response column, with controls chosen among the candidates. */
  public ControlledMean fit(Moments moments, int response, int... candidates) {
    if (this == NONE || candidates.length == 0 || !(moments.variance(response) > 0)) {
      return ControlledMean.plain(moments, response);
    }
    if (this == AUTO && isRare(moments, response)) {
      // A regression could fit the few events exactly, and leave no error to be seen.
      return ControlledMean.plain(moments, response);
    }
    int[] usable = Arrays.stream(candidates).filter(c -> isUsable(moments, c)).toArray();
    Regression regression = new Regression(moments, response, usable);
    switch (this) {
      case STEPWISE -> stepwise(regression);
      case MARGINAL -> marginal(regression);
      case AUTO -> {
        return auto(regression, new Regression(moments, response, usable));
      }
      default -> enterAll(regression);
    }
    return regression.result();
  }

  /**
   * Whether the control's mean is too far from zero for chance. That happens when its stated mean
   * is wrong, or rests on an event too rare to have been seen.
   */
  public static boolean isOffCentre(Moments moments, int control) {
    MeanEstimate centre = MeanEstimate.of(moments, control);
    return Math.abs(centre.mean()) > Critical.t(centre.df(), OFF_CENTRE_TAIL) * centre.stdError();
  }

  /** Whether a few observations carry nearly all of the column's variance. */
  public static boolean isRare(Moments moments, int column) {
    double k = (double) moments.count();
    // For a column that is constant but for m like events, k over the kurtosis is about m.
    return k / moments.kurtosis(column) < Math.min(FEWEST_EVENTS, k / 12);
  }

  private static boolean isUsable(Moments moments, int control) {
    double variance = moments.variance(control);
    return variance > 0
        && Double.isFinite(variance)
        && !isRare(moments, control)
        && !isOffCentre(moments, control);
  }

  private static void enterAll(Regression regression) {
    for (int c = 0; c < regression.candidates(); c++) {
      if (regression.canEnter(c)) {
        regression.toggle(c);
      }
    }
  }

  private static ControlledMean auto(Regression full, Regression sparse) {
    long k = full.observations();
    if (k < FEWEST_FOR_AUTO) {
      return sparse.result();
    }
    long affordable = k / OBSERVATIONS_PER_CONTROL;
    enterAll(full);
    if (full.size() <= affordable) {
      return full.result();
    }
    boolean growing = true;
    while (growing && sparse.size() < affordable) {
      growing = enterIfSignificant(sparse, BEYOND_CHANCE_LEVEL / sparse.candidates());
    }
    return sparse.result();
  }

  private static void stepwise(Regression regression) {
    // Entering is harder than staying, so this cannot cycle; the bound is against rounding.
    for (int step = 0; step < 4 * regression.candidates(); step++) {
      if (regression.size() == MOST_STEPWISE || !enterIfSignificant(regression, ENTER_LEVEL)) {
        return;
      }
      int weakest = regression.weakestInside();
      double without = regression.unexplainedAfter(weakest);
      if (!isSignificant(without, regression.unexplained(), regression.df(), LEAVE_LEVEL)) {
        regression.toggle(weakest);
      }
    }
  }

  private static boolean enterIfSignificant(Regression regression, double level) {
    int next = regression.strongestOutside();
    if (next < 0
        || !isSignificant(
            regression.unexplained(),
            regression.unexplainedAfter(next),
            regression.df() - 1,
            level)) {
      return false;
    }
    regression.toggle(next);
    return true;
  }

  /** The partial F test of one control, from 1 - R² without it and with it. */
  private static boolean isSignificant(double without, double with, double df, double level) {
    double t = Critical.t(df, level / 2);
    return (without - with) / with * df > t * t;
  }

  private static void marginal(Regression regression) {
    for (int c = regression.strongestOutside(); c >= 0; c = regression.strongestOutside()) {
      double bound = marginalBound(regression.observations(), regression.size() + 1);
      if (regression.unexplainedAfter(c) / regression.unexplained() > bound) {
        return;
      }
      regression.toggle(c);
    }
  }

  /**
   * The largest ratio of 1 - R² after to before at which the nth control helps: Nelson's table,
   * linear in 1/k, and 1 - 2/k past its end. Controls past the fifth take the fifth's bound.
   */
  static double marginalBound(long observations, int nth) {
    double k = (double) observations;
    if (k > 60) {
      return 1 - 2 / k;
    }
    int column = Math.min(nth, BOUNDS[0].length) - 1;
    int row = k <= 30 ? 0 : 1;
    double from = row == 0 ? 10 : 30;
    double to = row == 0 ? 30 : 60;
    double along = (1 / from - 1 / k) / (1 / from - 1 / to);
    return BOUNDS[row][column] + along * (BOUNDS[row + 1][column] - BOUNDS[row][column]);
  }
}
