package dev.repfarm.study.conclusion;

import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.result.Comparison;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.result.State;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.run.FailureReport;
import dev.repfarm.study.selection.SelectionSection;
import dev.repfarm.study.text.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answer to a study's question, in words that claim no more than was shown. */
final class Verdict {

  private Verdict() {}

  /** The warnings with those first that bear on the verdict. */
  static List<Warning> inOrder(List<Warning> warnings, Findings findings) {
    String output = subject(findings);
    return warnings.stream()
        .sorted(
            Comparator.comparing((Warning warning) -> !WarningCode.bearsOn(warning, output))
                .thenComparing(warning -> !WarningCode.RARE_INPUT.isAmong(List.of(warning))))
        .toList();
  }

  private static String subject(Findings findings) {
    Selection selection = findings.section(Selection.class);
    return selection != null
        ? selection.output()
        : Stream.concat(
                findings.estimates().differences().stream().map(Difference::output),
                findings.designs().stream().flatMap(design -> design.outputs().keySet().stream()))
            .findFirst()
            .orElse("");
  }

  /** So that a verdict which is quoted alone, in a list or a message, still carries its doubts. */
  private static String doubts(List<Warning> warnings, Findings findings) {
    String output = subject(findings);
    List<String> codes =
        warnings.stream()
            .filter(warning -> WarningCode.bearsOn(warning, output))
            .map(Warning::code)
            .distinct()
            .toList();
    return codes.isEmpty()
        ? ""
        : " Read this with the warning"
            + (codes.size() > 1 ? "s " : " ")
            + String.join(", ", codes)
            + ".";
  }

  static String of(
      Study study,
      State state,
      Findings findings,
      List<Warning> warnings,
      @Nullable FailureReport failure) {
    if (failure != null) {
      return failure.design() == null
          ? "The study failed: " + failure.cause()
          : "The study failed in replication %s of design '%s': %s"
              .formatted(failure.replication(), failure.design(), failure.cause());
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
    if (WarningCode.NO_STEADY_STATE.isAmong(findings.warnings())) {
      return standing
          + "The model does not settle to a steady state, so its figures are not long-run means.";
    }
    Selection selection = findings.section(Selection.class);
    if (selection != null) {
      return standing
          + new SelectionSection(selection).verdict()
          + (selection.guaranteed() ? doubts(warnings, findings) : "");
    }
    return standing
        + (findings.estimates().differences().isEmpty()
            ? estimated(study, findings)
            : compared(study, findings))
        + doubts(warnings, findings);
  }

  private static String estimated(Study study, Findings findings) {
    Map<String, Estimate> outputs = findings.designs().get(0).outputs();
    if (findings.designs().size() > 1 || outputs.isEmpty()) {
      return "Estimated %s, with no comparison between them."
          .formatted(Figures.count(findings.designs().size(), "design"));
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
    String output = findings.estimates().differences().get(0).output();
    List<Difference> differences =
        findings.estimates().differences().stream().filter(d -> d.output().equals(output)).toList();
    if (differences.size() == 1) {
      return pair(study, differences.get(0));
    }
    long clear = differences.stream().filter(Difference::excludesZero).count();
    Comparison comparison = findings.estimates().comparison();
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
        byMean.putIfAbsent(estimate.mean(), study.designName(d));
      }
    }
    return byMean.size() < 2
        ? ""
        : "The estimate of %s is lowest for '%s' (%s) and highest for '%s' (%s). "
            .formatted(
                output,
                byMean.firstEntry().getValue(),
                Figures.number(byMean.firstKey()),
                byMean.lastEntry().getValue(),
                Figures.number(byMean.lastKey()));
  }

  private static String pair(Study study, Difference difference) {
    Double mean = difference.mean();
    Double low = difference.low();
    Double high = difference.high();
    if (mean == null || low == null || high == null || !difference.excludesZero()) {
      return "No clear difference in %s: '%s' less '%s' is %s%s"
          .formatted(
              difference.output(),
              difference.a(),
              difference.b(),
              Figures.within(mean, low, high),
              interval(study, low, high));
    }
    boolean firstIsLower = high < 0;
    return "'%s' has a lower mean %s than '%s', by %s%s"
        .formatted(
            firstIsLower ? difference.a() : difference.b(),
            difference.output(),
            firstIsLower ? difference.b() : difference.a(),
            Figures.within(Math.abs(mean), low, high),
            firstIsLower ? interval(study, -high, -low) : interval(study, low, high));
  }

  private static String interval(Study study, @Nullable Double low, @Nullable Double high) {
    return low == null || high == null
        ? ", with too few observations for an interval."
        : " (%s confidence interval %s)."
            .formatted(Figures.percent(study.confidence()), Figures.range(low, high));
  }
}
