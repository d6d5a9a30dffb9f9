package dev.repfarm.cli.terminal;

import dev.repfarm.coordinator.result.Comparison;
import dev.repfarm.coordinator.result.DesignResult;
import dev.repfarm.coordinator.result.Difference;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.Interval;
import dev.repfarm.coordinator.result.JointRegion;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.Saving;
import dev.repfarm.coordinator.result.Selection;
import dev.repfarm.worker.json.Json;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures of a result, as tables. Of many designs, only the first few are shown. */
final class ResultTables {
  static final int MOST_DESIGNS = 20;
  private static final int MOST_DIFFERENCES = 28;

  private final Result result;
  private final PrintWriter out;
  private final List<DesignResult> designs;
  private final String interval;

  ResultTables(Result result, PrintWriter out) {
    this.result = result;
    this.out = out;
    interval = Figures.percent(result.confidence()) + " confidence interval";
    Selection selection = result.selection();
    Stream<DesignResult> ordered = result.designs().stream();
    if (selection != null && result.designs().size() > MOST_DESIGNS) {
      Set<String> contenders = new HashSet<>(selection.contenders());
      ordered =
          ordered.sorted(
              Comparator.comparing(
                      (DesignResult design) -> !design.name().equals(selection.leader()))
                  .thenComparing(design -> !contenders.contains(design.name()))
                  .thenComparingDouble(design -> rank(design, selection)));
    }
    designs = ordered.limit(MOST_DESIGNS).toList();
  }

  private static double rank(DesignResult design, Selection selection) {
    Estimate estimate = design.outputs().get(selection.output());
    if (estimate == null || estimate.mean() == null) {
      return Double.POSITIVE_INFINITY;
    }
    return selection.goal().equals("min") ? estimate.mean() : -estimate.mean();
  }

  void print() {
    Selection selection = result.selection();
    Set<String> outputs = new LinkedHashSet<>();
    if (selection != null) {
      outputs.add(selection.output());
    }
    designs.forEach(design -> outputs.addAll(design.outputs().keySet()));
    estimates(outputs);
    if (selection != null) {
      standings(selection);
    }
    // With a selection, the other outputs' differences would bury the ones that decided it.
    differences(selection == null ? outputs : Set.of(selection.output()));
    tails();
    joint();
    jointTests();
  }

  private void estimates(Set<String> outputs) {
    Table table =
        new Table(
            "llrrrrr",
            "output",
            "design",
            "mean",
            interval,
            "crude interval",
            "variance removed",
            "missing");
    for (String output : outputs) {
      String label = output;
      for (DesignResult design : designs) {
        Estimate e = design.outputs().get(output);
        if (e != null) {
          boolean sharpened = !Objects.equals(e.low(), e.crude().low());
          table.add(
              label,
              name(design),
              Figures.within(e.mean(), e.low(), e.high()),
              Figures.range(e.low(), e.high()),
              sharpened ? Figures.range(e.crude().low(), e.crude().high()) : "",
              sharpened ? removed(e.varianceReduction()) : "",
              e.missing() == 0 ? "" : Long.toString(e.missing()));
          label = "";
        }
      }
    }
    section(
        result.selection() == null
            ? "Estimates"
            : "Estimates; where designs are nearly equal, being picked flatters the best one's",
        table);
    omitted(result.designs().size(), designs.size(), "design");
  }

  private void standings(Selection selection) {
    Map<String, Selection.Standing> byDesign = new HashMap<>();
    selection.standings().forEach(standing -> byDesign.put(standing.design(), standing));
    Table table =
        new Table("lrrr", "design", "mean used", "less the best of the others", "dropped after");
    for (DesignResult design : designs) {
      Selection.Standing s = byDesign.get(design.name());
      if (s != null) {
        table.add(
            s.design(),
            s.mean() == null ? "-" : Figures.number(s.mean()),
            s.low() == null && s.high() == null ? "" : Figures.range(s.low(), s.high()),
            s.droppedAt() == null ? "" : s.droppedAt().toString());
      }
    }
    section(
        "Selection by "
            + selection.procedure()
            + (selection.guaranteed()
                ? "; the intervals hold together with probability "
                    + Figures.percent(selection.probability())
                : ", with no guarantee"),
        table);
  }

  private void differences(Set<String> outputs) {
    Comparison comparison = result.comparison();
    if (comparison == null) {
      return;
    }
    Set<String> shown =
        designs.stream().map(DesignResult::name).collect(Collectors.toCollection(HashSet::new));
    shown.add(String.valueOf(comparison.reference()));
    Table table = new Table("llrrr", "output", "difference", "mean", interval, "pairing saved");
    int listed = 0;
    for (String output : outputs) {
      String label = output;
      for (Difference d :
          result.differences().stream()
              .filter(
                  d -> d.output().equals(output) && shown.contains(d.a()) && shown.contains(d.b()))
              .limit(MOST_DIFFERENCES)
              .toList()) {
        table.add(
            label,
            d.a() + " - " + d.b(),
            Figures.within(d.mean(), d.low(), d.high()),
            Figures.range(d.low(), d.high()),
            pairing(d));
        label = "";
        listed++;
      }
    }
    section(
        "Differences, "
            + (comparison.paired() ? "paired" : "unpaired")
            + (comparison.together()
                ? "; an output's intervals hold together"
                : "; each interval holds singly"),
        table);
    omitted(result.differences().size(), listed, "difference");
  }

  private void tails() {
    Table table = new Table("lllrr", "output", "design", "figure", "value", interval);
    for (DesignResult design : designs) {
      design
          .outputs()
          .forEach(
              (output, estimate) -> {
                estimate
                    .quantiles()
                    .forEach(
                        q ->
                            table.add(
                                output,
                                name(design),
                                Figures.percent(q.level()) + " quantile",
                                Figures.within(q.value(), q.low(), q.high()),
                                Figures.range(q.low(), q.high())));
                estimate
                    .probabilities()
                    .forEach(
                        p ->
                            table.add(
                                output,
                                name(design),
                                "chance "
                                    + (p.above() != null
                                        ? "above " + Json.write(p.above())
                                        : "below " + Json.write(Objects.requireNonNull(p.below()))),
                                Figures.within(p.value(), p.low(), p.high()),
                                Figures.range(p.low(), p.high())));
              });
    }
    section("Quantiles and probabilities of one replication", table);
  }

  /**
   * Shown for one design, or where combinations were asked for; otherwise it would only repeat the
   * estimates.
   */
  private void joint() {
    Table table = new Table("llrrl", "design", "output", "mean", interval, "method");
    for (DesignResult design : designs) {
      JointRegion joint = design.joint();
      if (joint != null
          && (!joint.combinations().isEmpty()
              || (designs.size() == 1 && joint.intervals().size() > 1))) {
        Stream.concat(
                joint.intervals().entrySet().stream(), joint.combinations().entrySet().stream())
            .forEach(
                entry -> {
                  Interval i = entry.getValue();
                  table.add(
                      name(design),
                      entry.getKey(),
                      Figures.within(i.mean(), i.low(), i.high()),
                      Figures.range(i.low(), i.high()),
                      joint.method());
                });
      }
    }
    section("All outputs at once; a design's intervals hold together", table);
  }

  private void jointTests() {
    Table table = new Table("lrl", "designs", "p-value", "finding");
    if (result.selection() == null) {
      result.jointTests().stream()
          .limit(MOST_DIFFERENCES)
          .forEach(
              test ->
                  table.add(
                      test.a() + " and " + test.b(),
                      test.pValue() == null
                          ? "-"
                          : test.pValue() < 1e-4 ? "under 0.0001" : Figures.number(test.pValue()),
                      test.differ() ? "they differ" : "no difference shown"));
    }
    section("Tests over all outputs at once", table);
  }

  private String name(DesignResult design) {
    return result.designs().size() == 1 ? "" : design.name();
  }

  private static String removed(@Nullable Double fraction) {
    if (fraction == null) {
      return "-";
    }
    String percent = String.format(Locale.ROOT, "%.0f%%", Math.floor(100 * Math.abs(fraction)));
    return fraction <= -0.01 ? percent + " added" : percent;
  }

  private static String pairing(Difference difference) {
    return difference.savings().stream()
        .filter(saving -> saving.technique().equals("common-random-numbers"))
        .map(Saving::factor)
        .filter(Objects::nonNull)
        .map(
            factor ->
                factor > 1e6
                    ? "all"
                    : String.format(Locale.ROOT, factor < 10 ? "%.1fx" : "%.0fx", factor)
                        + (factor < 0.95 ? ", a loss" : ""))
        .findFirst()
        .orElse("");
  }

  private void section(String title, Table table) {
    if (!table.isEmpty()) {
      out.println();
      out.println(title);
      table.print(out);
    }
  }

  private void omitted(int total, int shown, String noun) {
    if (shown < total) {
      out.println(
          "  Showing " + shown + " of " + Figures.count(total, noun) + "; --json has them all.");
    }
  }
}
