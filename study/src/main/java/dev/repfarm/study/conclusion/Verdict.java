package dev.repfarm.study.conclusion;

import dev.repfarm.study.presentation.Recommendation;
import dev.repfarm.study.presentation.Subjects;
import dev.repfarm.study.presentation.Survey;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.result.State;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.run.FailureReport;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** The answer to a study's question, in words that claim no more than was shown. */
final class Verdict {
  private Verdict() {}

  /** The result with its verdict, and with the warnings first that bear on that. */
  static Result addedTo(Result result) {
    Subjects subjects = new Subjects(result);
    Selection selection = result.selection();
    List<String> named =
        subjects.outputs().stream()
            .limit(selection == null ? 1 : 1 + selection.subjectTo().size())
            .toList();
    Predicate<Warning> bears =
        warning ->
            WarningCode.bearsOn(warning, "")
                || named.stream()
                    .anyMatch(
                        output ->
                            WarningCode.bearsOn(warning, output)
                                && !isOfARival(warning, output, result));
    List<Warning> warnings =
        result.warnings().stream()
            .sorted(
                Comparator.comparing((Warning warning) -> !bears.test(warning))
                    .thenComparing(warning -> !WarningCode.RARE_INPUT.isAmong(List.of(warning))))
            .toList();
    return result.reworded(
        of(
            result,
            subjects,
            warnings.stream().filter(bears).map(Warning::code).distinct().toList()),
        warnings);
  }

  private static String of(Result result, Subjects subjects, List<String> doubts) {
    FailureReport failure = result.failure();
    if (failure != null) {
      return failure.design() == null
          ? "The study failed: " + failure.cause()
          : "The study failed in replication %s of design '%s': %s"
              .formatted(failure.replication(), failure.design(), failure.cause());
    }
    Selection selection = result.selection();
    boolean begun =
        subjects.outputs().stream().anyMatch(name -> !subjects.isKnown(name))
            || (selection != null
                && (selection.favourite() != null || selection.nearest() != null));
    if (!begun && result.state() != State.DONE) {
      return result.state().ended()
          ? "The study ended before anything could be estimated."
          : "There are no estimates yet.";
    }
    String standing =
        switch (result.state()) {
          case DONE -> "";
          case STOPPED -> "Stopped before reaching its goal. ";
          case CANCELLED -> "Cancelled before reaching its goal. ";
          default -> "Provisional. ";
        };
    if (WarningCode.NO_STEADY_STATE.isAmong(result.warnings())) {
      return standing
          + "The model does not settle to a steady state, so its figures are not long-run means.";
    }
    // So that a verdict which is quoted alone, in a list or a message, still carries its doubts.
    String caveat =
        doubts.isEmpty() || (selection != null && !selection.guaranteed())
            ? ""
            : " Read this with the warning"
                + (doubts.size() > 1 ? "s " : " ")
                + String.join(", ", doubts)
                + ".";
    return standing
        + (selection != null
            ? new Recommendation(result, selection).verdict()
            : new Survey(result, subjects).verdict())
        + caveat;
  }

  /**
   * A generous design that never fails is usual under constraints, and says nothing against a pick
   * whose output does vary.
   */
  private static boolean isOfARival(Warning warning, String output, Result result) {
    Selection selection = result.selection();
    return selection != null
        && !selection.subjectTo().isEmpty()
        && WarningCode.CONSTANT_OUTPUT.isAmong(List.of(warning))
        && result
            .design(selection.best())
            .map(pick -> pick.estimate(output).spread())
            .filter(spread -> spread.min() < spread.max())
            .isPresent();
  }
}
