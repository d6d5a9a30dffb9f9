package dev.repfarm.cli.terminal;

import dev.repfarm.coordinator.trial.TrialReport;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.run.FailureReport;
import dev.repfarm.study.text.Figures;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;

/** What {@code check} found, for people. */
public final class TrialText {
  private TrialText() {}

  public static void print(TrialReport report, int threads, PrintWriter out) {
    Prose.print(
        out,
        "",
        report.name() + ": " + Figures.count(report.designs(), "design") + " of " + report.model());
    Table.Builder sample = new Table.Builder("lr", "output", "one replication");
    report
        .sample()
        .forEach(
            (name, value) -> sample.add(name, value.isNaN() ? "missing" : Figures.number(value)));
    if (!sample.isEmpty()) {
      out.println();
      TextTable.print(sample, out);
    }
    out.println();
    if (!report.controls().isEmpty()) {
      Prose.print(out, "Controls: ", String.join(", ", report.controls()));
    }
    if (report.cost() != null) {
      Prose.print(out, "Time: ", cost(report.cost(), threads));
    }
    report.warnings().forEach(warning -> Prose.print(out, "Warning: ", warning.message()));
    report.problems().forEach(problem -> Prose.print(out, "Problem: ", problem.message()));
    FailureReport failure = report.failure();
    if (failure != null) {
      String place =
          failure.design() == null
              ? ""
              : "In design '" + failure.design() + "', replication " + failure.replication() + ": ";
      Prose.print(out, "Failed: ", place + failure.cause());
      ResultText.failure(failure, out);
    } else if (report.ok()) {
      out.println(
          "OK: the study is valid, and a replication that is run again gives the same outputs.");
    }
  }

  private static String cost(TrialReport.Cost cost, int threads) {
    long used = Math.max(1, Math.min(threads, cost.replications()));
    return "A replication takes about "
        + time(cost.secondsPerReplication())
        + ". "
        + (cost.exact()
            ? "The study's "
            : "The study decides its size as it goes, and may need far more than its first ")
        + Figures.count(cost.replications(), "replication")
        + (cost.exact() ? " will take about " : ", which will take about ")
        + time(cost.seconds() / (double) used)
        + " on "
        + Figures.count(used, "thread")
        + " here.";
  }

  private static String time(double seconds) {
    double[] sizes = {86_400, 3_600, 60, 1, 1e-3, 1e-6};
    String[] units = {"days", "h", "min", "s", "ms", "µs"};
    int unit = 0;
    while (unit < sizes.length - 1 && seconds < (sizes[unit] > 1 ? 2 : 1) * sizes[unit]) {
      unit++;
    }
    return new BigDecimal(seconds / sizes[unit]).round(new MathContext(2)).toPlainString()
        + " "
        + units[unit];
  }
}
