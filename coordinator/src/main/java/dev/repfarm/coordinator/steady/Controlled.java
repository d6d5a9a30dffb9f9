package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.estimation.Controlling;
import dev.repfarm.coordinator.study.Controls;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.stats.batching.Autocorrelation;
import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.controls.ControlledMean;
import dev.repfarm.stats.controls.Jackknife;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.nulleffects.Components;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An output less its controls.
 *
 * <p>The coefficients are fitted on up to 60 batches, however few the tests later allow for the
 * variance. Any coefficient leaves the mean unbiased, so correlated batches do the fit no harm, and
 * a fit on few batches would throw away much of the gain.
 *
 * @param residuals the controlled value of each cell
 * @param inflation the variance of the mean over what the residuals show, for the fitted
 *     coefficients
 * @param freedom the share of the degrees of freedom that the fit leaves
 */
@SuppressWarnings("ArrayRecordComponent")
record Controlled(
    double mean, double[] residuals, double inflation, double freedom, List<Term> terms) {
  private static final double MOST_RESTORED = 0.25;

  /** A series of expectation zero. */
  @SuppressWarnings("ArrayRecordComponent")
  record Candidate(String name, double[] values) {}

  /** A control, and the multiple of it that was subtracted. */
  record Term(Candidate control, double coefficient) {}

  /** Chooses among the candidates and fits them on so many batches of the cells. */
  static Controlled fit(
      double[] values, List<Candidate> candidates, Controls settings, int batches) {
    double[][] columns = new double[candidates.size() + 1][];
    Arrays.setAll(
        columns, c -> Batches.means(c == 0 ? values : candidates.get(c - 1).values(), batches));
    Moments moments = Moments.ofColumns(columns);
    int[] offered = IntStream.rangeClosed(1, candidates.size()).toArray();
    Double coefficient = settings.coefficient();
    ControlledMean fit = Controlling.fit(settings, moments, 0, offered);
    MeanEstimate estimate = fit.estimate();
    if (settings.jackknife() && coefficient == null && !fit.terms().isEmpty()) {
      MeanEstimate jackknifed = jackknife(moments, fit, columns);
      estimate = Double.isFinite(jackknifed.stdError()) ? jackknifed : estimate;
    }
    List<Term> terms =
        fit.terms().stream()
            .map(term -> new Term(candidates.get(term.column() - 1), term.coefficient()))
            .toList();
    double[] residuals = values.clone();
    terms.forEach(term -> Cells.plus(residuals, term.control().values(), -term.coefficient()));
    double shown = Batches.varianceOfMean(residuals, batches);
    return terms.isEmpty() || !(shown > 0)
        ? new Controlled(estimate.mean(), residuals, 1, 1, terms)
        : new Controlled(
            estimate.mean(),
            residuals,
            estimate.variance() / shown,
            estimate.df() / (batches - 1),
            terms);
  }

  private static MeanEstimate jackknife(Moments moments, ControlledMean fit, double[][] columns) {
    Jackknife jackknife = new Jackknife(moments, 0, fit);
    for (int b = 0; b < columns[0].length; b++) {
      int batch = b;
      jackknife.add(Arrays.stream(columns).mapToDouble(column -> column[batch]).toArray());
    }
    return jackknife.estimate();
  }

  /** The same with its mean moved and its variance scaled. */
  Controlled adjusted(double shift, double factor) {
    return new Controlled(mean + shift, residuals, inflation * factor, freedom, terms);
  }

  /**
   * Restores the part of the variance that lies between so many batches, as far as the cells show
   * it.
   */
  Controlled allowingForMemory(int batches) {
    double missed = new Autocorrelation(residuals, 1).missedBy((double) residuals.length / batches);
    return adjusted(0, 1 / (1 - Math.max(0, Math.min(MOST_RESTORED, missed))));
  }

  /** This less another, cell by cell. */
  Controlled less(Controlled other) {
    return new Controlled(
        mean - other.mean,
        Cells.plus(residuals.clone(), other.residuals, -1),
        Math.max(inflation, other.inflation),
        Math.min(freedom, other.freedom),
        Stream.concat(terms.stream(), other.terms.stream()).toList());
  }

  /** The same with other cells, such as coarser ones. */
  Controlled over(double[] cells) {
    return new Controlled(mean, cells, inflation, freedom, terms);
  }

  List<String> controls() {
    return terms.stream().map(term -> term.control().name()).distinct().toList();
  }

  /** The estimate, with its variance from so many batches or components. */
  MeanEstimate estimate(SteadyState.Basis basis, int count) {
    if (count < 2) {
      return new MeanEstimate(mean, Double.NaN, Double.NaN);
    }
    int power = 2 * Integer.highestOneBit(count - 1);
    double variance =
        basis == SteadyState.Basis.FOURIER
            ? Components.variance(Components.fourier(residuals, count))
            : basis == SteadyState.Basis.WALSH && power <= residuals.length
                ? Components.variance(Arrays.copyOf(Components.walsh(residuals, power), count))
                : Batches.varianceOfMean(residuals, count);
    return new MeanEstimate(mean, Math.sqrt(variance * inflation), (count - 1) * freedom);
  }

  /** Values without controls. */
  static Controlled plain(double mean, double[] values) {
    return new Controlled(mean, values, 1, 1, List.of());
  }
}
