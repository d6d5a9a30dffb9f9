package dev.repfarm.study.presentation;

import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.JointRegion;
import dev.repfarm.study.result.JointTest;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.text.Bounded;
import dev.repfarm.study.text.Figures;
import dev.repfarm.study.wording.Labels;
import dev.repfarm.study.wording.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of some of a result's designs, and some of its outputs. */
public record EstimateTables(Result result, List<DesignResult> designs, List<String> outputs) {
  private static final double LEAST_P_VALUE = 1e-4;

  /**
   * The one table of a short view: a row for each design and a column for each of at most so many
   * outputs.
   */
  public Table overview(int mostOutputs) {
    Labels labels = result.labels();
    List<String> notes = new ArrayList<>();
    Table.Builder table;
    if (result.designs().size() == 1) {
      table = new Table.Builder("lrrr", "output", "mean", interval(), "target");
      for (String output : outputs.subList(0, Math.min(outputs.size(), 4 * mostOutputs))) {
        Estimate estimate = designs.get(0).estimate(output);
        Units units = labels.units(output);
        table.add(
            labels.name(output),
            units.level(estimate),
            units.range(estimate),
            Risk.of(result, designs.get(0), output)
                .map(risk -> risk.target() + ", " + risk.brief())
                .orElse(""));
      }
      notes.addAll(Table.cutShort("first", 4 * mostOutputs, outputs.size(), "output"));
    } else {
      table = byDesign(outputs.subList(0, Math.min(outputs.size(), mostOutputs)));
      List<String> parts = new ArrayList<>();
      if (designs.size() < result.designs().size()) {
        parts.add(designs.size() + " of " + Figures.count(result.designs().size(), "design"));
      }
      if (outputs.size() > mostOutputs) {
        parts.add(mostOutputs + " of " + Figures.count(outputs.size(), "output"));
      }
      notes.add(
          "Means, each ± its margin at %s confidence.%s"
              .formatted(
                  Figures.percent(result.confidence()),
                  parts.isEmpty() ? "" : " These are " + Figures.listed(parts) + "."));
    }
    return table.titled("", notes);
  }

  private String standing(DesignResult design, Map<String, String> statuses) {
    String status = statuses.getOrDefault(design.name(), "");
    boolean picked = result.selection() != null && design.name().equals(result.selection().best());
    return picked ? (status.isEmpty() ? "" : status + ", ") + "picked" : status;
  }

  private Table.Builder byDesign(List<String> shown) {
    Selection selection = result.selection();
    Map<String, String> statuses =
        selection == null ? Map.of() : new Demands(result, selection).statuses();
    Table.Builder table =
        new Table.Builder(
            "l" + "r".repeat(shown.size()) + "l",
            Stream.of(
                    Stream.of("design"),
                    shown.stream().map(result.labels()::name),
                    Stream.of(statuses.isEmpty() ? "verdict" : "constraints"))
                .flatMap(part -> part)
                .toArray(String[]::new));
    for (DesignResult design : designs) {
      Stream<String> cells =
          shown.stream()
              .map(
                  output -> {
                    Units units = result.labels().units(output);
                    return (units.level(design.estimate(output))
                            + " "
                            + units.margin(design.estimate(output)))
                        .strip();
                  });
      table.add(
          Stream.of(Stream.of(design.name()), cells, Stream.of(standing(design, statuses)))
              .flatMap(part -> part)
              .toArray(String[]::new));
    }
    return table;
  }

  public Table parameters() {
    Table.Builder table =
        new Table.Builder("llrr", "design", "parameters", "replications", "of which pilots");
    for (DesignResult design : designs) {
      String values =
          design.parameters().entrySet().stream()
              .map(
                  each ->
                      result.labels().name(each.getKey())
                          + ": "
                          + result.labels().setting(each.getKey(), each.getValue()))
              .collect(Collectors.joining("; "));
      long pilots =
          design.replications()
              - Objects.requireNonNullElse(design.sample(), design.replications());
      table.add(
          design.name(),
          values,
          Figures.whole(design.replications()),
          pilots == 0 ? "" : Figures.whole(pilots));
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
      String label = result.labels().name(output);
      Units units = result.labels().units(output);
      for (DesignResult design : designs) {
        Estimate e = design.outputs().get(output);
        if (e != null) {
          boolean sharpened = !e.savings().isEmpty() && !Objects.equals(e.low(), e.crude().low());
          table.add(
              label,
              name(design),
              units.level(e),
              units.range(e),
              sharpened ? units.range(e.crude()) : "",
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
        Units units = result.labels().units(output);
        BiConsumer<String, Bounded> row =
            (what, figure) -> {
              Units own = what.startsWith("chance") ? Units.SHARES : units;
              table.add(
                  result.labels().name(output),
                  name(design),
                  what,
                  own.level(figure),
                  own.range(figure));
            };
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
                  ? "above " + units.stated(p.above())
                  : "below " + units.stated(Objects.requireNonNull(p.below()));
          // A missed target is told beside the mean.
          if (!Objects.equals(
              p.above() != null ? p.above() : p.below(), result.labels().get(output).target())) {
            row.accept("chance " + side, new Interval(p.value(), p.low(), p.high(), null));
          }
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
                            table.add(
                                name(design),
                                result.labels().name(output),
                                result.labels().units(output).level(i),
                                result.labels().units(output).range(i),
                                joint.method())));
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
