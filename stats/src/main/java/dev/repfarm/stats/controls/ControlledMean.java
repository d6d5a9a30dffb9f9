package dev.repfarm.stats.controls;

import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import java.util.Arrays;
import java.util.List;

/**
 * The mean of an output less a weighted sum of controls, each of which has expectation zero.
 *
 * @param terms the controls that were used; empty for the plain mean
 */
public record ControlledMean(MeanEstimate estimate, List<Term> terms) {
  /** One control, by its column in the moments, and the multiple of it that is subtracted. */
  public record Term(int column, double coefficient) {}

  /** The mean without controls. */
  public static ControlledMean plain(Moments moments, int response) {
    return new ControlledMean(MeanEstimate.of(moments, response), List.of());
  }

  /** Gives every control one coefficient. Nothing is estimated, so no degree of freedom is lost. */
  public static ControlledMean fixed(
      Moments moments, int response, int[] controls, double coefficient) {
    List<Term> terms = Arrays.stream(controls).mapToObj(c -> new Term(c, coefficient)).toList();
    double mean = moments.mean(response);
    double variance = moments.variance(response);
    for (int a : controls) {
      mean -= coefficient * moments.mean(a);
      variance -= 2 * coefficient * moments.covariance(a, response);
      for (int b : controls) {
        variance += coefficient * coefficient * moments.covariance(a, b);
      }
    }
    double stdError = Math.sqrt(Math.max(0, variance) / (double) moments.count());
    return new ControlledMean(
        new MeanEstimate(mean, stdError, MeanEstimate.of(moments, response).df()), terms);
  }

  /** The controlled value of one observation, whose columns are those of the moments. */
  public double adjust(double[] row, int response) {
    double value = row[response];
    for (Term term : terms) {
      value -= term.coefficient() * row[term.column()];
    }
    return value;
  }

  /** The weights that make the controlled output of the columns, for {@link Moments#combine}. */
  public double[] weights(int dimension, int response) {
    double[] weights = new double[dimension];
    weights[response] = 1;
    terms.forEach(term -> weights[term.column()] = -term.coefficient());
    return weights;
  }
}
