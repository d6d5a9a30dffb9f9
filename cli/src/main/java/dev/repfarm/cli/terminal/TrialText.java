package dev.repfarm.cli.terminal;

import dev.repfarm.coordinator.trial.TrialReport;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.run.FailureReport;
import dev.repfarm.study.text.Figures;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** What {@code check} found, for people. */
public final class TrialText {
  private TrialText() {}

  public static void print(TrialReport report, int threads, PrintWriter out) {
    Prose.print(out, "", report.name() + ": " + designs(report) + " of " + report.model());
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

  private static String designs(TrialReport report) {
    Double space = report.space();
    return space == null
        ? Figures.count(report.designs(), "design")
        : "a search among " + Figures.number(space) + " designs";
  }

  private static String cost(TrialReport.Cost cost, int threads) {

    Long most = cost.mostReplications();
    Double longest = cost.longestOn(threads);
    String count = Figures.count(most == null ? cost.fewestReplications() : most, "replication");
    String shortest = time(cost.shortestOn(threads));
    return "A replication takes about %s. The study will take %s, and %s on %s here.%s"
        .formatted(
            time(cost.secondsPerReplication()),
            most == null
                ? "at least " + count
                : most == cost.fewestReplications()
                    ? count
                    : String.format(Locale.ROOT, "%,d to %s", cost.fewestReplications(), count),
            longest == null ? "at least " + shortest : shortest + " to " + time(longest),
            Figures.count(cost.busy(threads), "thread"),
            most == null
                ? " It decides its size as it goes, and may need far more. With a longer --patience, more of it is tried."
                : "");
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
