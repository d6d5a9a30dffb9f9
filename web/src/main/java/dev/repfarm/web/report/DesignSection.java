package dev.repfarm.web.report;

import dev.repfarm.coordinator.result.DesignResult;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.Selection;
import dev.repfarm.worker.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The designs, and for each output the table of their estimates. */
final class DesignSection {
  private static final int MOST_LISTED = 200;

  private DesignSection() {}

  static void write(Markup page, Result result, List<String> outputs) {
    List<DesignResult> designs = listed(result);
    page.element("h2", "Designs");
    if (designs.size() < result.designs().size()) {
      page.note(
          "These are the "
              + (result.selection() == null ? "first " : "leading ")
              + designs.size()
              + " of "
              + Figures.count(result.designs().size(), "design")
              + ". The result as JSON has them all.");
    }
    page.table(
        List.of("Design", "Parameters", "Replications"),
        designs.stream().map(DesignSection::described).toList());
    String interval = Figures.percent(result.confidence()) + " confidence interval";
    for (String output : outputs) {
      List<List<String>> means = new ArrayList<>();
      List<List<String>> tails = new ArrayList<>();
      for (DesignResult design : designs) {
        Estimate estimate = design.outputs().get(output);
        if (estimate != null) {
          means.add(mean(design.name(), estimate));
          tails.addAll(tails(design.name(), estimate));
        }
      }
      page.element("h3", output);
      page.table(
          List.of("Design", "Mean", interval, "Method", "Variance removed", "Missing"), means);
      String controls =
          designs.stream()
              .map(design -> design.outputs().get(output))
              .filter(Objects::nonNull)
              .flatMap(estimate -> estimate.controls().stream())
              .distinct()
              .collect(Collectors.joining(", "));
      if (!controls.isEmpty()) {
        page.note("Controls used: " + controls + ".");
      }
      if (!tails.isEmpty()) {
        page.table(List.of("Design", "Of single replications", "Estimate", interval), tails);
      }
    }
  }

  private static List<DesignResult> listed(Result result) {
    Selection selection = result.selection();
    Stream<DesignResult> designs = result.designs().stream();
    if (selection != null && result.designs().size() > MOST_LISTED) {
      designs =
          designs.sorted(
              Comparator.<DesignResult, Boolean>comparing(d -> !d.name().equals(selection.best()))
                  .thenComparingDouble(design -> badness(design, selection)));
    }
    return designs.limit(MOST_LISTED).toList();
  }

  private static double badness(DesignResult design, Selection selection) {
    Estimate estimate = design.outputs().get(selection.output());
    if (estimate == null || estimate.mean() == null) {
      return Double.POSITIVE_INFINITY;
    }
    return selection.goal().equals("min") ? estimate.mean() : -estimate.mean();
  }

  private static List<String> described(DesignResult design) {
    return List.of(
        design.name(),
        design.parameters().entrySet().stream()
            .map(parameter -> parameter.getKey() + " = " + Json.write(parameter.getValue()))
            .collect(Collectors.joining(", ")),
        String.format(Locale.ROOT, "%,d", design.replications()));
  }

  private static List<String> mean(String design, Estimate estimate) {
    Double removed = estimate.varianceReduction();
    return List.of(
        design,
        Figures.within(estimate.mean(), estimate.low(), estimate.high()),
        Figures.range(estimate.low(), estimate.high()),
        estimate.method()
            + (estimate.controls().isEmpty()
                ? ""
                : " (" + Figures.count(estimate.controls().size(), "control") + ")"),
        removed == null ? "-" : (long) (100 * removed) + "%",
        Long.toString(estimate.missing()));
  }

  private static List<List<String>> tails(String design, Estimate estimate) {
    List<List<String>> rows = new ArrayList<>();
    for (Estimate.Quantile q : estimate.quantiles()) {
      String what = Figures.percent(q.level()) + " quantile";
      String value = Figures.within(q.value(), q.low(), q.high());
      rows.add(List.of(design, what, value, Figures.range(q.low(), q.high())));
    }
    for (Estimate.Probability p : estimate.probabilities()) {
      String what =
          p.above() != null
              ? "Probability above " + Figures.number(p.above())
              : "Probability below " + Figures.number(Objects.requireNonNull(p.below()));
      String value = Figures.within(p.value(), p.low(), p.high());
      rows.add(List.of(design, what, value, Figures.range(p.low(), p.high())));
    }
    return rows;
  }
}
