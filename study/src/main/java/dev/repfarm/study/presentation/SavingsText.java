package dev.repfarm.study.presentation;

import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Saving;
import dev.repfarm.study.text.Figures;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the techniques bought, in words. */
public final class SavingsText {
  private static final int MOST_RIVALS = 3;
  private static final Map<String, String> NAMES =
      Map.of(
          Saving.COMMON_NUMBERS,
          "pairing",
          "null-effects",
          "null effects",
          "antithetic",
          "antithetic pairs",
          "sobol",
          "Sobol points");

  private SavingsText() {}

  /** The share of the crude variance that an estimate lacks, never rounded up. */
  public static String removed(Estimate estimate) {
    Double fraction = estimate.varianceReduction();
    return fraction == null
        ? "-"
        : (long) (100 * Math.abs(fraction)) + (fraction <= -0.01 ? "% added" : "%");
  }

  /**
   * For one output of a design, and for its differences from its nearest rivals: a row for each,
   * and a column for each technique.
   */
  public static Table table(DesignResult design, Estimate estimate, List<Difference> differences) {
    Map<String, List<Saving>> rows = new LinkedHashMap<>(Map.of("The mean", estimate.savings()));
    differences.stream()
        .sorted(Comparator.comparingDouble(each -> Math.abs(Known.orNaN(each.mean()))))
        .limit(MOST_RIVALS)
        .forEach(
            each ->
                rows.put("Its gap to '" + each.against(design.name()).a() + "'", each.savings()));
    rows.values().removeIf(List::isEmpty);
    List<String> techniques =
        rows.values().stream()
            .flatMap(List::stream)
            .map(Saving::technique)
            .distinct()
            .sorted(Comparator.comparing(technique -> !technique.equals(Saving.COMMON_NUMBERS)))
            .toList();
    Table.Builder table =
        new Table.Builder(
            "l" + "r".repeat(techniques.size()),
            Stream.concat(
                    Stream.of("for"),
                    techniques.stream().map(each -> NAMES.getOrDefault(each, each)))
                .toArray(String[]::new));
    rows.forEach(
        (subject, savings) ->
            table.add(
                Stream.concat(
                        Stream.of(subject),
                        techniques.stream().map(technique -> factor(savings, technique)))
                    .toArray(String[]::new)));
    boolean piloted =
        Objects.requireNonNullElse(design.sample(), design.replications()) < design.replications();
    return table.titled(
        "Savings",
        List.of(
            "Without the technique, the same precision would take this many times the replications."
                + (piloted ? " The last one is charged with the pilots." : "")
                + (differences.size() > MOST_RIVALS ? " These are its nearest rivals." : "")));
  }

  /** The variance without a technique over the variance with it; empty if it was not used. */
  static String factor(List<Saving> savings, String technique) {
    double factor =
        savings.stream()
            .filter(saving -> saving.technique().equals(technique))
            .mapToDouble(saving -> Known.orNaN(saving.factor()))
            .findFirst()
            .orElse(Double.NaN);
    if (!(factor <= 1e6)) {
      return Double.isNaN(factor) ? "" : "all";
    }
    return String.format(Locale.ROOT, factor < 10 ? "%.1fx" : "%.0fx", factor)
        + (factor < 0.95 ? ", a loss" : "");
  }

  /** What each technique bought for one estimate, if any did. */
  static Optional<String> sentence(Result result, DesignResult design, String output) {
    List<Saving> savings =
        design.outputs().getOrDefault(output, Estimate.bare(null, "")).savings().stream()
            .filter(saving -> Known.orNaN(saving.factor()) < 1e12)
            .toList();
    if (savings.isEmpty()) {
      return Optional.empty();
    }
    Double crude = savings.get(savings.size() - 1).crudeReplications();
    boolean state = design.estimate(output).controls().contains(Estimate.STATE_CONTROLS);
    return Optional.of(
        "for "
            + result.labels().inSentence(output)
            + (result.designs().size() > 1 ? " of '" + design.name() + "'" : "")
            + ", "
            + savings.stream()
                .map(saving -> effect(saving, state))
                .collect(Collectors.joining(", and "))
            + (crude == null
                ? ""
                : ". Plain averaging would need "
                    + crudeEffort(result, crude)
                    + " to be as precise"));
  }

  private static String effect(Saving saving, boolean state) {
    double factor = Known.orNaN(saving.factor());
    String technique =
        !saving.technique().equals("controls")
            ? NAMES.getOrDefault(saving.technique(), saving.technique() + " sampling")
            : state
                ? "correcting for luck, weighed by the state of the system,"
                : "correcting for luck";
    return technique
        + (Math.abs(factor - 1) < 0.05
            ? " made no difference"
            : factor < 1
                ? " hurt, multiplying the variance by " + Figures.roughly(1 / factor)
                : " divided the variance by " + Figures.roughly(factor));
  }

  /** Of a few long runs, a whole number would hide the saving. */
  private static String crudeEffort(Result result, double replications) {
    return result.steadyState() != null && replications < 100
        ? Figures.roughly(replications) + " runs of this length"
        : Figures.count(Math.round(replications), "replication");
  }
}
