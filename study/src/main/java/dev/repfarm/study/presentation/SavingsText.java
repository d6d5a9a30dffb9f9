package dev.repfarm.study.presentation;

import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Saving;
import dev.repfarm.study.text.Figures;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the techniques bought, in words. */
public final class SavingsText {
  private static final Map<String, String> NAMES =
      Map.of(
          Saving.COMMON_NUMBERS,
          "Pairing the designs",
          "controls",
          "Control variates",
          "null-effects",
          "Null effects",
          "antithetic",
          "Antithetic pairs",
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

  /** For one output of a design, and for its differences from the others. */
  public static Table table(String design, Estimate estimate, List<Difference> differences) {
    Table.Builder table =
        new Table.Builder("llrr", "technique", "for", "saved", "crude replications to match");
    BiConsumer<Saving, String> row =
        (saving, subject) ->
            table.add(
                NAMES.getOrDefault(saving.technique(), saving.technique()),
                subject,
                factor(saving.factor()),
                saving.crudeReplications() == null
                    ? "-"
                    : Figures.whole(Math.round(saving.crudeReplications())));
    estimate.savings().forEach(saving -> row.accept(saving, "the mean"));
    differences.forEach(
        each ->
            each.savings()
                .forEach(
                    saving ->
                        row.accept(
                            saving, "the difference from '" + each.against(design).a() + "'")));
    return table.titled("Savings", List.of());
  }

  /** The variance without a technique over the variance with it. */
  static String factor(@Nullable Double factor) {
    if (factor == null || factor > 1e6) {
      return factor == null ? "" : "all";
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
            ? NAMES
                .getOrDefault(saving.technique(), saving.technique() + " sampling")
                .replaceFirst("^A", "a")
                .replaceFirst("^N", "n")
            : state
                ? "correcting for luck, weighed by the state of the system,"
                : "correcting for luck";
    return technique
        + (factor < 1
            ? " hurt, multiplying the variance by " + Figures.number(Figures.rounded(1 / factor))
            : " divided the variance by " + Figures.number(Figures.rounded(factor)));
  }

  /** Of a few long runs, a whole number would hide the saving. */
  private static String crudeEffort(Result result, double replications) {
    return result.steadyState() != null && replications < 100
        ? Figures.number(replications) + " runs of this length"
        : Figures.count(Math.round(replications), "replication");
  }
}
