package dev.repfarm.cli.terminal;

import dev.repfarm.study.conclusion.Presentation;
import dev.repfarm.study.presentation.EstimateTables;
import dev.repfarm.study.presentation.Focus;
import dev.repfarm.study.presentation.Forest;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.presentation.Term;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.run.FailureReport;
import dev.repfarm.study.run.RunReport;
import dev.repfarm.study.text.Figures;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A result for people: the verdict first, then what weakens it, the figures, and how they were
 * made.
 */
public final class ResultText {
  private static final int MOST_DESIGNS = 20;
  private static final int MOST_DIFFERENCES = 28;
  private static final int MOST_WARNINGS = 4;
  private static final int MOST_IN_BRIEF = 10;
  private static final int MOST_OUTPUTS = 6;
  private static final int FEWEST_OUTPUTS = 2;
  private static final int WIDEST = 120;
  private static final int MOST_CURVES = 3;
  private static final int MOST_TIMES = 24;
  private static final int DIGEST_SHOWN = 16;

  private ResultText() {}

  public static void print(Result result, boolean details, PrintWriter out) {
    out.println(
        TextTable.printable(result.name())
            + (result.state().ended() ? "" : " (" + result.state().keyword() + ")"));
    Optional.ofNullable(result.description())
        .ifPresent(question -> Prose.print(out, "", question.strip()));
    out.println();
    Prose.print(out, "", result.verdict());
    FailureReport failure = result.failure();
    if (failure != null) {
      failure(failure, out);
      return;
    }
    Presentation shown = new Presentation(result);
    warnings(result.warnings(), details ? Integer.MAX_VALUE : MOST_WARNINGS, out);
    EstimateTables leading = shown.tables(MOST_IN_BRIEF);
    (details ? tables(result, shown) : List.of(overview(leading), leading.tails()))
        .forEach(table -> TextTable.section(table, out));
    out.println();
    if (details && result.steadyState() != null) {
      result.steadyState().steps().forEach(step -> Prose.print(out, "", step));
    }
    shown.methods().stream()
        .filter(Term::notable)
        .forEach(term -> Prose.print(out, "", term.name() + ": " + term.text() + "."));
    String more =
        details
            ? ""
            : " For %sdifferences and methods, add --details."
                .formatted(shown.curves().isEmpty() ? "" : "curves, ");
    Prose.print(out, "", provenance(result) + more);
  }

  /** With as many outputs as fit across. */
  private static Table overview(EstimateTables tables) {
    int outputs = MOST_OUTPUTS;
    while (outputs > FEWEST_OUTPUTS && TextTable.width(tables.overview(outputs)) > WIDEST) {
      outputs--;
    }
    return tables.overview(outputs);
  }

  static void failure(FailureReport failure, PrintWriter out) {
    if (!failure.log().isBlank()) {
      out.println();
      out.println("The end of its log:");
      failure.log().lines().forEach(line -> out.println("  " + TextTable.printable(line)));
    }
    if (failure.replay() != null) {
      out.println();
      out.println("To run it again:");
      out.println("  " + TextTable.printable(failure.replay()));
    }
  }

  /** Those that bear on the verdict come first. The rest are at least named. */
  private static void warnings(List<Warning> warnings, int most, PrintWriter out) {
    if (!warnings.isEmpty()) {
      out.println();
    }
    warnings.stream()
        .limit(most)
        .forEach(
            warning ->
                Prose.print(out, "Warning: ", warning.message() + " [" + warning.code() + "]"));
    if (warnings.size() > most) {
      Prose.print(
          out,
          "",
          "Further warnings, under --details: "
              + warnings.stream()
                  .skip(most)
                  .map(Warning::code)
                  .distinct()
                  .collect(Collectors.joining(", "))
              + ".");
    }
  }

  private static List<Table> tables(Result result, Presentation shown) {
    EstimateTables designs = shown.tables(MOST_DESIGNS);
    List<Table> tables = new ArrayList<>(List.of(designs.estimates()));
    tables.addAll(shown.answers(designs));
    // With a selection, the other outputs' differences would bury the ones that decided it.
    boolean picks = result.selection() != null;
    shown.outputs().stream()
        .limit(picks ? 1 : Long.MAX_VALUE)
        .forEach(
            output ->
                tables.add(
                    Forest.of(result, new Focus(output, null, true, null, null))
                        .table(MOST_DIFFERENCES)));
    tables.addAll(
        List.of(
            designs.tails(), designs.joint(), designs.jointTests(picks ? 0 : MOST_DIFFERENCES)));
    shown.curves().forEach(curve -> tables.add(curve.table(MOST_CURVES, MOST_TIMES)));
    return tables;
  }

  private static String provenance(Result result) {
    String digest = result.digest();
    RunReport run = result.run();
    return Figures.count(result.replications(), "replication")
        + (result.designs().size() > 1 && result.search() == null
            ? " over " + Figures.count(result.designs().size(), "design")
            : "")
        + ", seed "
        + result.seed()
        + (digest == null ? "" : ", digest " + digest.substring(0, DIGEST_SHOWN))
        + "."
        + (run == null || run.id() == null ? "" : " Stored as study " + run.id() + ".")
        + (run == null || run.remarks().isEmpty() ? "" : " " + String.join(" ", run.remarks()));
  }
}
