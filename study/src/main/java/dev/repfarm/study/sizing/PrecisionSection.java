package dev.repfarm.study.sizing;

import dev.repfarm.study.presentation.Fact;
import dev.repfarm.study.presentation.Term;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.PrecisionReport;
import dev.repfarm.study.text.Figures;
import java.math.BigDecimal;
import java.math.MathContext;

/** A precision goal's part of a result, in words. */
public record PrecisionSection(PrecisionReport report) {
  public Term method() {
    String widest = report.widest() == null ? "" : "; the widest is " + width(report.widest());
    return new Term(
        "Precision",
        "the goal was a half-width of " + width(report.goal()) + " on the " + report.of() + widest,
        true);
  }

  public Fact progress() {
    return Fact.of(
        "Widest margin of error",
        width(Known.orNaN(report.widest())),
        "the goal of "
            + width(report.goal())
            + (report.reached() ? " is reached" : " is not reached"));
  }

  private String width(double halfWidth) {
    return width(report.relative(), halfWidth);
  }

  /** A half-width in a goal's own terms. */
  static String width(boolean relative, double halfWidth) {
    return relative && Double.isFinite(halfWidth)
        ? Figures.number(new BigDecimal(100 * halfWidth).round(new MathContext(3)).doubleValue())
            + "%"
        : Figures.number(halfWidth);
  }
}
