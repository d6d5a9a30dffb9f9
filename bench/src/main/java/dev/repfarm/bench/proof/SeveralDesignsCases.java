package dev.repfarm.bench.proof;

import dev.repfarm.bench.cases.Case;
import dev.repfarm.bench.cases.Figure;
import dev.repfarm.bench.cases.Section;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Differences between designs, and the selection of the best. */
final class SeveralDesignsCases {
  private static final List<String> GUARANTEED =
      List.of("clark-yang", "kim-nelson", "dudewicz-dalal");

  /** The exact mean waits of customers 25 and 10 of {@code lindley}, with Poisson arrivals. */
  private static final double WAIT_GAP = 6.333898467806392 - 3.1950034370144196;

  private static final String CUSTOMERS =
      "model: lindley, parameters: {arrivals: poisson}, designs: {late: {customer: 25}, best:"
          + " {customer: 10}}";

  private SeveralDesignsCases() {}

  static List<Section> sections() {
    return List.of(differences(), guarantees(), traps(), manyDesigns());
  }

  private static Section differences() {
    Figure coverage =
        Figure.share(
                "coverage",
                result ->
                    Figure.covers(
                        result.differences().get(0).low(),
                        result.differences().get(0).high(),
                        WAIT_GAP))
            .atLeast(0.93);
    return new Section(
        "Differences",
        "95% intervals for customer 25 of `lindley` less customer 10, from 400 replications, and"
            + " for all pairs of equal `normal` designs at once.",
        List.of(
            Case.of(
                "paired", "{" + CUSTOMERS + ", replications: 400, controls: none}", 1000, coverage),
            Case.of(
                "paired, with controls", "{" + CUSTOMERS + ", replications: 400}", 1000, coverage),
            Case.of(
                "Welch, with controls",
                "{" + CUSTOMERS + ", replications: 400, common_random_numbers: false}",
                1000,
                coverage),
            Case.of(
                "ten differences together",
                "{model: normal, designs: {a: {}, b: {}, c: {}, d: {}, e: {}}, replications: 20,"
                    + " compare: {together: true}}",
                1000,
                Figure.share(
                        "coverage of all",
                        result ->
                            result.differences().stream()
                                .allMatch(d -> Figure.covers(d.low(), d.high(), 0)))
                    .atLeast(0.95))));
  }

  private static Section guarantees() {
    List<Case> cases = new ArrayList<>();
    for (String procedure : GUARANTEED) {
      for (double correlation : new double[] {0, 0.5, 0.99}) {
        // Delta shrinks with the spread of a difference, so that every case needs a second stage.
        double delta = correlation > 0.9 && !procedure.equals("dudewicz-dalal") ? 0.05 : 0.5;
        cases.add(
            slippage(
                procedure + ", correlation " + Figures.number(correlation),
                procedure,
                correlation,
                delta,
                new double[] {1, 1, 1, 1, 1}));
      }
      cases.add(
          slippage(
              procedure + ", the best varies most",
              procedure,
              0.5,
              0.5,
              new double[] {0.5, 0.5, 1, 1, 2}));
      cases.add(
          slippage(
              procedure + ", the best varies least",
              procedure,
              0.5,
              0.5,
              new double[] {2, 1, 1, 1, 0.25}));
      cases.add(slippage(procedure + ", two designs", procedure, 0.5, 0.25, new double[] {1, 1}));
    }
    for (String keys : List.of("controls: auto", "sampling: antithetic")) {
      // Customer 2 waits for (service - 1)+, whose mean is m·exp(-1/m) for a mean service time m.
      double delta = 1.1 * StrictMath.exp(-1 / 1.1) - StrictMath.exp(-1);
      cases.add(
          Case.of(
              "clark-yang on `lindley`, "
                  + (keys.startsWith("controls") ? "frozen controls" : "and antithetic pairs"),
              ("{model: lindley, parameters: {customer: 2}, common_random_numbers: false, %s, designs:"
                      + " {other: {mean_service: 1.1}, best: {mean_service: 1}}, select: {output: wait, goal: "
                      + "min, delta: %s}}")
                  .formatted(keys, delta),
              2000,
              Figure.correctSelection("best").atLeast(0.95),
              Figure.replications()));
    }
    return new Section(
        "Correct selection",
        """
        The best design is ahead of all the others by exactly δ, and 95% is promised. Unless a row says otherwise there are
        five `normal` designs and a first stage of 10. Dudewicz-Dalal has no slack, and nor has Clark-Yang with two
        designs: their true figure is 95% or just above, so chance puts some of these rows just below.
        """,
        cases);
  }

  private static Case slippage(
      String name, String procedure, double correlation, double delta, double[] sds) {
    return Case.of(
        name,
        slippageStudy(procedure, correlation, delta, sds),
        2000,
        Figure.correctSelection("best").atLeast(0.95),
        Figure.share(
                "intervals against the best all cover",
                result ->
                    selection(result).standings().stream()
                        .allMatch(
                            standing ->
                                Figure.covers(
                                    standing.low(),
                                    standing.high(),
                                    standing.design().equals("best") ? delta : -delta)))
            .atLeast(0.95));
  }

  /** The best design comes last, so that no tie favours it. */
  private static String slippageStudy(
      String procedure, double correlation, double delta, double[] sds) {
    String designs =
        IntStream.range(0, sds.length)
            .mapToObj(
                d ->
                    (d == sds.length - 1 ? "best: {mean: " + delta : "d" + d + ": {mean: 0")
                        + ", sd: "
                        + sds[d]
                        + "}")
            .collect(Collectors.joining(", "));
    return ("{model: normal, parameters: {correlation: %s}, designs: {%s}, select: {output: value, "
            + "goal: max, first_stage: 10, delta: %s, procedure: %s}}")
        .formatted(correlation, designs, delta, procedure);
  }

  private static Section traps() {
    double[] equal = {1, 1, 1, 1, 1};
    Figure guaranteed = Figure.share("guarantee claimed", result -> selection(result).guaranteed());
    List<Case> cases = new ArrayList<>();
    cases.add(
        Case.of(
            "clark-yang-1987, correlation 0.9, δ = 0.05",
            slippageStudy("clark-yang-1987", 0.9, 0.05, equal),
            500,
            Figure.correctSelection("best").beside("94%"),
            guaranteed.between(0, 0)));
    cases.add(
        Case.of(
            "clark-yang-1987, correlation 0.99, δ = 0.05",
            slippageStudy("clark-yang-1987", 0.99, 0.05, equal),
            2000,
            Figure.correctSelection("best").beside("66%"),
            guaranteed.between(0, 0)));
    for (String procedure : GUARANTEED) {
      cases.add(
          Case.of(
                  procedure + ", 0/1 outputs at rates 0.02 and 0.05",
                  ("{model: normal, designs: {other: {mean: 0.05}, best: {mean: 0.02}}, select: {output: "
                          + "value, goal: min, delta: 0.03, procedure: %s}}")
                      .formatted(procedure),
                  procedure.equals("clark-yang") ? 2000 : 1000,
                  Figure.correctSelection("best")
                      .beside(procedure.equals("clark-yang") ? "73% unguarded" : "")
                      .atLeast(0.95),
                  guaranteed)
              .on(AwkwardModels::event));
    }
    for (String procedure : GUARANTEED) {
      for (double delta : new double[] {0.1, 0.25}) {
        cases.add(
            Case.of(
                    procedure + ", a lognormal best (σ = 1) against a steady rival, δ = " + delta,
                    ("{model: normal, designs: {other: {mean: 0, sd: 0.05}, best: {mean: %s}}, select: "
                            + "{output: value, goal: max, delta: %s, procedure: %s}}")
                        .formatted(delta, delta, procedure),
                    1000,
                    Figure.correctSelection("best"),
                    guaranteed)
                .on(() -> AwkwardModels.lognormalOutput(1)));
      }
    }
    cases.add(
        Case.of(
            "kim-nelson among five equal designs",
            "{model: normal, designs: {a: {}, b: {}, c: {}, d: {}, e: {}}, select: {output: value,"
                + " goal: max, delta: 0.5, procedure: kim-nelson}}",
            1000,
            Figure.share(
                "coverage of the pick's own 95% interval",
                result ->
                    result.designs().stream()
                        .filter(design -> design.name().equals(selection(result).best()))
                        .map(design -> Objects.requireNonNull(design.outputs().get("value")))
                        .allMatch(value -> Figure.covers(value.low(), value.high(), 0)))));
    return new Section(
        "Where selection falls short",
        """
        The printed form of Clark-Yang loses its guarantee, and says so. Rare events are caught by enlarging the first
        stage, and skew by a second look at all the observations. Skew that neither shows can still cost about a point.
        """,
        cases);
  }

  private static Section manyDesigns() {
    String grid =
        "model: normal, parameters: {correlation: 0.5}, grid: {mean: {from: 0, to: 9.9, step:"
            + " 0.1}}, compare: {with: none}, select: {output: value, goal: max, delta: 0.1";
    // A limit stops Clark-Yang after its first stage, which has fixed what it would take.
    String clarkYang = "{limits: {replications: 20}, " + grid + "}}";
    String crowd =
        "{model: normal, parameters: {correlation: 0.5}, compare: {with: none}, designs: {"
            + IntStream.range(0, 299)
                .mapToObj(d -> "d" + d + ": {}, ")
                .collect(Collectors.joining())
            + "best: {mean: 1}}, select: {output: value, goal: max, delta: 1, procedure:"
            + " kim-nelson}}";
    return new Section(
        "Many designs",
        "`normal` at correlation 0.5, with a first stage of 20. Past 256 designs, Kim-Nelson holds"
            + " each against 16 leaders only.",
        List.of(
            Case.of(
                "kim-nelson, 100 designs δ = 0.1 apart",
                "{" + grid + ", procedure: kim-nelson}}",
                1000,
                Figure.share(
                        "correct selection",
                        result -> result.designs().get(99).name().equals(selection(result).best()))
                    .atLeast(0.95),
                Figure.ratio(
                        "times fewer replications than clark-yang",
                        (result, rerun) ->
                            100.0
                                * Objects.requireNonNull(
                                    selection(rerun.apply(clarkYang)).required()),
                        result -> (double) result.replications())
                    .beside("75")
                    .atLeast(40)),
            Case.of(
                "kim-nelson, 300 designs, all δ behind the best",
                crowd,
                300,
                Figure.correctSelection("best").atLeast(0.95))));
  }

  private static Selection selection(Result result) {
    return Objects.requireNonNull(result.selection());
  }
}
