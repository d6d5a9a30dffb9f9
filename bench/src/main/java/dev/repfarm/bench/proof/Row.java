package dev.repfarm.bench.proof;

import dev.repfarm.bench.cases.Figure;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** A figure as it was measured, and how that stands against its target. */
record Row(Figure figure, long repeats, double value, double stdError) {
  static final String HEADER =
      """
      | Case | Repeats | Figure | Measured | Standard error | Published | Target | Met |
      |---|--:|---|--:|--:|---|---|---|""";

  /** A figure further than this many standard errors outside its target fails the proof. */
  private static final double CHANCE = 2.5;

  /** From each repeat's numerator and denominator. The error is by the delta method. */
  static Row of(Figure figure, List<double[]> terms) {
    Moments moments = new Moments(2);
    terms.stream().filter(term -> !Double.isNaN(term[0] + term[1])).forEach(moments::add);
    double value = moments.mean(0) / moments.mean(1);
    Moments error = moments.combine(new double[] {1 / moments.mean(1), -value / moments.mean(1)});
    return new Row(figure, moments.count(), value, MeanEstimate.of(error, 0).stdError());
  }

  boolean fails() {
    return hasTarget() && !(shortfall() <= 0) && !(shortfall() <= CHANCE * stdError);
  }

  String markdown(String name) {
    String met = fails() ? "**no**" : shortfall() > 0 ? "within error" : "yes";
    return String.format(
        Locale.ROOT,
        "| %s | %,d | %s | %s | %s | %s | %s | %s |",
        name,
        repeats,
        figure.label(),
        shown(value, 3),
        shown(stdError, 2),
        figure.published(),
        target(),
        hasTarget() ? met : "");
  }

  private boolean hasTarget() {
    return Double.isFinite(figure.least()) || Double.isFinite(figure.most());
  }

  private double shortfall() {
    return Math.max(figure.least() - value, value - figure.most()) - 1e-12;
  }

  private String target() {
    if (Double.isFinite(figure.least()) && Double.isFinite(figure.most())) {
      return shown(figure.least(), 3) + " to " + shown(figure.most(), 3);
    }
    return hasTarget()
        ? (Double.isFinite(figure.least())
            ? "≥ " + shown(figure.least(), 3)
            : "≤ " + shown(figure.most(), 3))
        : "";
  }

  private String shown(double number, int digits) {
    if (!Double.isFinite(number)) {
      return "-";
    }
    if (figure.percent()) {
      return String.format(Locale.ROOT, "%.1f%%", 100 * number);
    }
    return Math.abs(number) >= 1000
        ? String.format(Locale.ROOT, "%,.0f", number)
        : new BigDecimal(number).round(new MathContext(digits)).toPlainString();
  }
}
