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

/**
 * A result for people: the verdict first, then what weakens it, the figures, and how they were
 * made.
 */
public final class ResultText {
  private static final int MOST_DESIGNS = 20;
  private static final int MOST_DIFFERENCES = 28;
  private static final int MOST_WARNINGS = 12;
  private static final int MOST_STEPS = 5;
  private static final int MOST_CURVES = 3;
  private static final int MOST_TIMES = 24;
  private static final int DIGEST_SHOWN = 16;

  private ResultText() {}

  public static void print(Result result, PrintWriter out) {
    out.println(
        TextTable.printable(result.name())
            + (result.state().ended() ? "" : " (" + result.state().keyword() + ")"));
    out.println();
    Prose.print(out, "", result.verdict());
    FailureReport failure = result.failure();
    if (failure != null) {
      failure(failure, out);
      return;
    }
    warnings(result.warnings(), out);
    Presentation shown = new Presentation(result);
    tables(result, shown).forEach(table -> TextTable.section(table, out));
    out.println();
    steps(result.steadyState() == null ? List.of() : result.steadyState().steps(), out);
    shown.methods().stream()
        .filter(Term::notable)
        .forEach(term -> Prose.print(out, "", term.name() + ": " + term.text() + "."));
    Prose.print(out, "", provenance(result));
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

  private static void warnings(List<Warning> warnings, PrintWriter out) {
    if (!warnings.isEmpty()) {
      out.println();
    }
    warnings.stream()
        .limit(MOST_WARNINGS)
        .forEach(
            warning ->
                Prose.print(out, "Warning: ", warning.message() + " [" + warning.code() + "]"));
    Table.cutShort("first", MOST_WARNINGS, warnings.size(), "warning").forEach(out::println);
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

  private static void steps(List<String> steps, PrintWriter out) {
    steps.stream().limit(MOST_STEPS).forEach(step -> Prose.print(out, "", step));
    Table.cutShort("first", MOST_STEPS, steps.size(), "step").forEach(out::println);
  }

  private static String provenance(Result result) {
    String digest = result.digest();
    RunReport run = result.run();
    return Figures.count(result.replications(), "replication")
        + (result.designs().size() > 1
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
