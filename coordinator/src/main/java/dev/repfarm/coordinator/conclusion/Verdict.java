package dev.repfarm.coordinator.conclusion;

import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.result.Comparison;
import dev.repfarm.coordinator.result.Difference;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.FailureReport;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.Selection;
import dev.repfarm.coordinator.result.State;
import dev.repfarm.coordinator.study.Study;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The answer to a study's question, in words that claim no more than was shown. */
final class Verdict {
  private static final int MOST_NAMED = 6;

  private Verdict() {}

  static String of(Study study, State state, Findings findings, @Nullable FailureReport failure) {
    if (failure != null) {
      return failure.design() == null
          ? "The study failed: " + failure.cause()
          : "The study failed in replication "
              + failure.replication()
              + " of design '"
              + failure.design()
              + "': "
              + failure.cause();
    }
    if (findings.designs().stream().allMatch(design -> design.outputs().isEmpty())) {
      return state.ended()
          ? "The study ended before anything could be estimated."
          : "There are no estimates yet.";
    }
    String standing =
        switch (state) {
          case DONE -> "";
          case STOPPED -> "Stopped before reaching its goal. ";
          case CANCELLED -> "Cancelled before reaching its goal. ";
          default -> "Provisional. ";
        };
    if (findings.warnings().stream()
        .anyMatch(warning -> warning.code().equals("no-steady-state"))) {
      return standing
          + "The model does not settle to a steady state, so its figures are not long-run means.";
    }
    Selection selection = findings.selection();
    if (selection != null) {
      return standing + selected(selection);
    }
    return standing
        + (findings.differences().isEmpty()
            ? estimated(study, findings)
            : compared(study, findings));
  }

  private static String selected(Selection selection) {
    String aim =
        (selection.goal().equals("min") ? "lowest" : "highest") + " mean " + selection.output();
    if (selection.best() == null) {
      List<String> contenders = selection.contenders();
      String named =
          contenders.size() > MOST_NAMED
              ? ""
              : contenders.stream().collect(Collectors.joining("', '", ": '", "'"));
      return "No design has been picked"
          + (selection.leader() == null
              ? ""
              : "; '" + selection.leader() + "' has the " + aim + " so far")
          + ". "
          + (contenders.isEmpty()
              ? ""
              : Figures.count(contenders.size(), "design") + " still in contention" + named + ".");
    }
    if (!selection.guaranteed()) {
      return "'"
          + selection.best()
          + "' had the "
          + aim
          + ", but there is no guarantee that it is the best: see the warnings.";
    }
    return "'"
        + selection.best()
        + "' is the best design, with the "
        + aim
        + ". With probability at least "
        + Figures.percent(selection.probability())
        + ", it is the true best or within "
        + Figures.number(selection.delta())
        + " of it.";
  }

  private static String estimated(Study study, Findings findings) {
    Map<String, Estimate> outputs = findings.designs().get(0).outputs();
    if (findings.designs().size() > 1 || outputs.isEmpty()) {
      return "Estimated "
          + Figures.count(findings.designs().size(), "design")
          + ", with no comparison between them.";
    }
    var first = outputs.entrySet().iterator().next();
    Estimate estimate = first.getValue();
    if (estimate.mean() == null) {
      return "Nothing was recorded for " + first.getKey() + ".";
    }
    return "The mean of "
        + first.getKey()
        + " is "
        + Figures.within(estimate.mean(), estimate.low(), estimate.high())
        + interval(study, estimate.low(), estimate.high());
  }

  private static String compared(Study study, Findings findings) {
    String output = findings.differences().get(0).output();
    List<Difference> differences =
        findings.differences().stream().filter(d -> d.output().equals(output)).toList();
    if (differences.size() == 1) {
      return pair(study, differences.get(0));
    }
    long clear = differences.stream().filter(Verdict::excludesZero).count();
    Comparison comparison = findings.comparison();
    return extremes(study, findings, output)
        + String.format(Locale.ROOT, "%,d of ", clear)
        + Figures.count(differences.size(), "difference")
        + " in "
        + output
        + (clear == 1 ? " is" : " are")
        + " clear of zero at "
        + Figures.percent(study.confidence())
        + " confidence, "
        + (comparison != null && comparison.together()
            ? "all taken together."
            : "each taken singly.");
  }

  private static String extremes(Study study, Findings findings, String output) {
    TreeMap<Double, String> byMean = new TreeMap<>();
    for (int d = 0; d < study.designs().size(); d++) {
      Estimate estimate = findings.designs().get(d).outputs().get(output);
      if (estimate != null && estimate.mean() != null) {
        byMean.putIfAbsent(estimate.mean(), study.designs().get(d).name());
      }
    }
    return byMean.size() < 2
        ? ""
        : "The estimate of "
            + output
            + " is lowest for '"
            + byMean.firstEntry().getValue()
            + "' ("
            + Figures.number(byMean.firstKey())
            + ") and highest for '"
            + byMean.lastEntry().getValue()
            + "' ("
            + Figures.number(byMean.lastKey())
            + "). ";
  }

  private static String pair(Study study, Difference difference) {
    Double mean = difference.mean();
    Double low = difference.low();
    Double high = difference.high();
    if (mean == null || low == null || high == null || !excludesZero(difference)) {
      return "No clear difference in "
          + difference.output()
          + ": '"
          + difference.a()
          + "' less '"
          + difference.b()
          + "' is "
          + Figures.within(mean, low, high)
          + interval(study, low, high);
    }
    boolean firstIsLower = high < 0;
    return "'"
        + (firstIsLower ? difference.a() : difference.b())
        + "' has a lower mean "
        + difference.output()
        + " than '"
        + (firstIsLower ? difference.b() : difference.a())
        + "', by "
        + Figures.within(Math.abs(mean), low, high)
        + (firstIsLower ? interval(study, -high, -low) : interval(study, low, high));
  }

  private static boolean excludesZero(Difference difference) {
    return difference.low() != null
        && difference.high() != null
        && (difference.low() > 0 || difference.high() < 0);
  }

  private static String interval(Study study, @Nullable Double low, @Nullable Double high) {
    return low == null || high == null
        ? ", with too few observations for an interval."
        : " ("
            + Figures.percent(study.confidence())
            + " confidence interval "
            + Figures.range(low, high)
            + ").";
  }
}
