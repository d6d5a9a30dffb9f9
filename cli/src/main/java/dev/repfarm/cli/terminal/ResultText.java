package dev.repfarm.cli.terminal;

import dev.repfarm.coordinator.result.DesignResult;
import dev.repfarm.coordinator.result.FailureReport;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.PrecisionReport;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.RunReport;
import dev.repfarm.coordinator.result.SamplingReport;
import dev.repfarm.coordinator.result.Saving;
import dev.repfarm.coordinator.result.Selection;
import dev.repfarm.coordinator.result.SteadyStateReport;
import dev.repfarm.coordinator.result.Warning;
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
  private static final int MOST_WARNINGS = 12;
  private static final int MOST_STEPS = 5;
  private static final int DIGEST_SHOWN = 16;

  private ResultText() {}

  public static void print(Result result, PrintWriter out) {
    out.println(
        Table.printable(result.name())
            + (result.state().ended() ? "" : " (" + result.state().keyword() + ")"));
    out.println();
    Prose.print(out, "", result.verdict());
    FailureReport failure = result.failure();
    if (failure != null) {
      failure(failure, out);
      return;
    }
    warnings(result.warnings(), out);
    new ResultTables(result, out).print();
    out.println();
    method(result).forEach(sentence -> Prose.print(out, "", sentence));
  }

  static void failure(FailureReport failure, PrintWriter out) {
    if (!failure.log().isBlank()) {
      out.println();
      out.println("The end of its log:");
      failure.log().lines().forEach(line -> out.println("  " + Table.printable(line)));
    }
    if (failure.replay() != null) {
      out.println();
      out.println("To run it again:");
      out.println("  " + Table.printable(failure.replay()));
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
    if (warnings.size() > MOST_WARNINGS) {
      out.println(
          "And "
              + Figures.count(warnings.size() - MOST_WARNINGS, "more warning")
              + "; --json has them all.");
    }
  }

  private static List<String> method(Result result) {
    List<String> sentences = new ArrayList<>();
    PrecisionReport precision = result.precision();
    if (precision != null) {
      sentences.add(
          "The goal was a half-width of "
              + width(precision, precision.goal())
              + (precision.widest() == null
                  ? "."
                  : "; the widest is " + width(precision, precision.widest()) + "."));
    }
    SteadyStateReport steady = result.steadyState();
    if (steady != null) {
      steady.steps().stream().limit(MOST_STEPS).forEach(sentences::add);
      if (steady.steps().size() > MOST_STEPS) {
        sentences.add(
            "And "
                + Figures.count(steady.steps().size() - MOST_STEPS, "more step")
                + "; --json has them all.");
      }
    }
    SamplingReport sampling = result.sampling();
    if (sampling != null && (sampling.group() > 1 || !sampling.trials().isEmpty())) {
      sentences.add(
          "Sampling: "
              + sampling.scheme()
              + (sampling.group() > 1 ? ", in groups of " + sampling.group() : "")
              + "."
              + trials(sampling));
    }
    worth(result).ifPresent(sentences::add);
    sentences.add(provenance(result));
    return sentences;
  }

  private static String width(PrecisionReport precision, double halfWidth) {
    return precision.relative() ? Figures.number(100 * halfWidth) + "%" : Figures.number(halfWidth);
  }

  private static String trials(SamplingReport sampling) {
    return sampling.trials().isEmpty()
        ? ""
        : sampling.trials().stream()
            .map(
                trial ->
                    trial.scheme()
                        + " "
                        + (trial.factor() == null ? "-" : Figures.number(trial.factor())))
            .collect(
                Collectors.joining(
                    ", ",
                    " The pilot measured the crude variance over each scheme's, controls included: ",
                    "."));
  }

  /** What each technique bought, for the estimate that the reader most likely came for. */
  private static Optional<String> worth(Result result) {
    Selection selection = result.selection();
    DesignResult design =
        result.designs().stream()
            .filter(d -> selection != null && d.name().equals(selection.leader()))
            .findFirst()
            .orElse(result.designs().get(0));
    return design.outputs().entrySet().stream()
        .filter(output -> selection == null || output.getKey().equals(selection.output()))
        .findFirst()
        .flatMap(
            output -> {
              List<String> parts = new ArrayList<>();
              Double crude = null;
              for (Saving saving : output.getValue().savings()) {
                if (saving.factor() != null && saving.factor() < 1e12) {
                  parts.add(
                      saving.technique()
                          + (saving.factor() < 1
                              ? " hurt, multiplying the variance by "
                                  + Figures.number(1 / saving.factor())
                              : " divided the variance by " + Figures.number(saving.factor())));
                  crude = saving.crudeReplications();
                }
              }
              return parts.isEmpty()
                  ? Optional.empty()
                  : Optional.of(
                      "For "
                          + output.getKey()
                          + (result.designs().size() > 1 ? " of '" + design.name() + "'" : "")
                          + ", "
                          + String.join(", and ", parts)
                          + (crude == null
                              ? "."
                              : ". The same precision would take "
                                  + crudeEffort(result, crude)
                                  + "."));
            });
  }

  /** Of a few long runs, a whole number would hide the saving. */
  private static String crudeEffort(Result result, double replications) {
    return result.steadyState() != null && replications < 100
        ? Figures.number(replications) + " crude runs of this length"
        : Figures.count(Math.round(replications), "crude replication");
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
        + (run == null || run.id() == null ? "" : " Stored as study " + run.id() + ".");
  }
}
