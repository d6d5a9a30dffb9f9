package dev.repfarm.study.presentation;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.result.Bounded;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.JointRegion;
import dev.repfarm.study.result.JointTest;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.text.Figures;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of some of a result's designs, and some of its outputs. */
public record EstimateTables(Result result, List<DesignResult> designs, List<String> outputs) {
  private static final double LEAST_P_VALUE = 1e-4;

  public Table parameters() {
    Table.Builder table = new Table.Builder("llr", "design", "parameters", "replications");
    for (DesignResult design : designs) {
      String values =
          design.parameters().entrySet().stream()
              .map(each -> each.getKey() + " = " + Json.write(each.getValue()))
              .collect(Collectors.joining(", "));
      table.add(design.name(), values, Figures.whole(design.replications()));
    }
    return table.titled("Designs", List.of());
  }

  public Table estimates() {
    Table.Builder table =
        new Table.Builder(
            "llrrrrr",
            "output",
            "design",
            "mean",
            interval(),
            "crude interval",
            "variance removed",
            "missing");
    for (String output : outputs) {
      String label = output;
      for (DesignResult design : designs) {
        Estimate e = design.outputs().get(output);
        if (e != null) {
          boolean sharpened = !e.savings().isEmpty() && !Objects.equals(e.low(), e.crude().low());
          table.add(
              label,
              name(design),
              e.text(),
              e.range(),
              sharpened ? e.crude().range() : "",
              sharpened ? SavingsText.removed(e) : "",
              e.missing() == 0 ? "" : Long.toString(e.missing()));
          label = "";
        }
      }
    }
    boolean picked = result.selection() != null;
    return table.titled(
        picked ? "Estimates; the pick's intervals allow for its having been picked" : "Estimates",
        Table.cutShort(
            picked ? "leading" : "first", designs.size(), result.designs().size(), "design"));
  }

  public Table tails() {
    Table.Builder table =
        new Table.Builder("lllrr", "output", "design", "figure", "value", interval());
    for (DesignResult design : designs) {
      for (String output : outputs) {
        Estimate estimate = design.outputs().getOrDefault(output, Estimate.bare(null, ""));
        BiConsumer<String, Bounded> row =
            (what, figure) -> table.add(output, name(design), what, figure.text(), figure.range());
        estimate
            .quantiles()
            .forEach(
                q ->
                    row.accept(
                        Figures.percent(q.level()) + " quantile",
                        new Interval(q.value(), q.low(), q.high(), null)));
        for (Estimate.Probability p : estimate.probabilities()) {
          String side =
              p.above() != null
                  ? "above " + Json.write(p.above())
                  : "below " + Json.write(Objects.requireNonNull(p.below()));
          row.accept("chance " + side, new Interval(p.value(), p.low(), p.high(), null));
        }
      }
    }
    return table.titled("Quantiles and probabilities of one replication", List.of());
  }

  /**
   * For one design, or where combinations were asked for; otherwise it would repeat the estimates.
   */
  public Table joint() {
    Table.Builder table =
        new Table.Builder("llrrl", "design", "output", "mean", interval(), "method");
    for (DesignResult design : designs) {
      JointRegion joint = design.joint();
      if (joint != null
          && (!joint.combinations().isEmpty()
              || (designs.size() == 1 && joint.intervals().size() > 1))) {
        Stream.of(joint.intervals(), joint.combinations())
            .forEach(
                part ->
                    part.forEach(
                        (output, i) ->
                            table.add(name(design), output, i.text(), i.range(), joint.method())));
      }
    }
    return table.titled("All outputs at once; a design's intervals hold together", List.of());
  }

  public Table jointTests(int most) {
    Table.Builder table = new Table.Builder("lrl", "designs", "p-value", "finding");
    List<JointTest> tests = result.jointTests().stream().limit(most).toList();
    for (JointTest test : tests) {
      double p = Known.orNaN(test.pValue());
      table.add(
          test.a() + " and " + test.b(),
          p < LEAST_P_VALUE ? "under " + Figures.number(LEAST_P_VALUE) : Figures.number(p),
          test.differ() ? "they differ" : "no difference shown");
    }
    return table.titled(
        "Tests over all outputs at once",
        Table.cutShort("first", tests.size(), result.jointTests().size(), "test"));
  }

  private String interval() {
    return Table.intervalHeading(result.confidence());
  }

  private String name(DesignResult design) {
    return result.designs().size() == 1 ? "" : design.name();
  }
}
