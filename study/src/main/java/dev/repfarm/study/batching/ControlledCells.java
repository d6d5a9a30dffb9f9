package dev.repfarm.study.batching;

import dev.repfarm.stats.batching.Autocorrelation;
import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.controls.ControlledMean;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.estimation.Skew;
import dev.repfarm.stats.nulleffects.Components;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.inference.ControlRegression;
import dev.repfarm.study.inference.StateFits;
import dev.repfarm.study.sample.BatchSample;
import dev.repfarm.study.sample.Cells;
import java.util.Arrays;
import java.util.List;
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
public record ControlledCells(
    double mean, double[] residuals, double inflation, double freedom, List<Term> terms) {
  private static final double MOST_RESTORED = 0.25;
  private static final int FEWEST_FOR_SKEW = 30;

  /** A control, and the multiple of it that was subtracted. */
  record Term(BatchSample.Control control, double coefficient) {}

  /** Chooses among the candidates and fits them on so many batches of the cells. */
  static ControlledCells fit(
      double[] values,
      List<BatchSample.Control> candidates,
      ControlRegression regression,
      int batches) {
    ControlRegression.Regressed regressed =
        regression
            .fit(new BatchSample(values, candidates, batches), output -> true, 0, output -> false)
            .get(0);
    ControlledMean fit = regressed.fit();
    // The jackknife is undefined where one batch alone decides a coefficient.
    MeanEstimate estimate =
        Double.isFinite(regressed.estimate().stdError()) ? regressed.estimate() : fit.estimate();
    List<Term> terms =
        fit.terms().stream()
            .map(term -> new Term(candidates.get(term.column() - 1), term.coefficient()))
            .toList();
    double[] residuals = values.clone();
    terms.forEach(term -> Cells.plus(residuals, term.control().values(), -term.coefficient()));
    double shown = Batches.varianceOfMean(residuals, batches);
    return terms.isEmpty() || !(shown > 0)
        ? new ControlledCells(estimate.mean(), residuals, 1, 1, terms)
        : new ControlledCells(
            estimate.mean(),
            residuals,
            estimate.variance() / shown,
            estimate.df() / (batches - 1),
            terms);
  }

  /** The same with its mean moved and its variance scaled. */
  ControlledCells adjusted(double shift, double factor) {
    return new ControlledCells(mean + shift, residuals, inflation * factor, freedom, terms);
  }

  /**
   * Restores the part of the variance that lies between so many batches, as far as the cells show
   * it.
   */
  ControlledCells allowingForMemory(int batches) {
    double missed = new Autocorrelation(residuals, 1).missedBy((double) residuals.length / batches);
    return adjusted(0, 1 / (1 - Math.max(0, Math.min(MOST_RESTORED, missed))));
  }

  /** This less another, cell by cell. */
  ControlledCells less(ControlledCells other) {
    return new ControlledCells(
        mean - other.mean,
        Cells.plus(residuals.clone(), other.residuals, -1),
        Math.max(inflation, other.inflation),
        Math.min(freedom, other.freedom),
        Stream.concat(terms.stream(), other.terms.stream()).toList());
  }

  /** The same with other cells, such as coarser ones. */
  ControlledCells over(double[] cells) {
    return new ControlledCells(mean, cells, inflation, freedom, terms);
  }

  public List<String> controls() {
    return StateFits.named(terms.stream().map(term -> term.control().name()));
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
  static ControlledCells plain(double mean, double[] values) {
    return new ControlledCells(mean, values, 1, 1, List.of());
  }

  /** What an interval from so many batches allows for. A stated number gets the textbook one. */
  Skew skew(Study study, int count) {
    SteadyState steady = study.get(StudyKeys.STEADY_STATE);
    if (!study.cutsRuns() && !study.question().stopsWhenNarrow()) {
      return Skew.ofMeanOf(residuals.length, Moments.ofColumns(residuals).skewness(0));
    }
    return steady.batches() != null
        ? Skew.NONE
        : Skew.ifClear(
            Batches.means(residuals, Math.min(residuals.length, Math.max(count, FEWEST_FOR_SKEW))));
  }
}
