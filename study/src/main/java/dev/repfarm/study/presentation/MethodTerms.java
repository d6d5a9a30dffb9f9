package dev.repfarm.study.presentation;

import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.SamplingReport;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.run.RunReport;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the figures were made, with all that it takes to make them again. */
public final class MethodTerms {
  private MethodTerms() {}

  /** The design and output are those that the reader most likely came for. */
  public static List<Term> of(
      Result result, List<Term> ofQuestion, DesignResult design, String output) {
    List<Term> terms = new ArrayList<>();
    BiConsumer<String, @Nullable String> plain =
        (name, text) -> {
          if (text != null && !text.isEmpty()) {
            terms.add(new Term(name, text, false));
          }
        };
    plain.accept("Model", result.model());
    plain.accept("Seed", Long.toString(result.seed()));
    plain.accept("Confidence", Figures.percent(result.confidence()));
    plain.accept(
        "Cost",
        Figures.count(result.replications(), "replication")
            + (Headline.sampled(result) < result.replications()
                ? (result.search() == null ? ", pilots included" : ", the search included")
                : ""));
    plain.accept("Estimators", distinct(result, estimate -> Stream.of(estimate.method())));
    plain.accept("Controls", distinct(result, estimate -> estimate.controls().stream()));
    terms.addAll(ofQuestion);
    SamplingReport sampling = result.sampling();
    if (sampling != null) {
      terms.add(
          new Term(
              "Sampling",
              sampling(sampling),
              sampling.group() > 1 || !sampling.trials().isEmpty()));
      plain.accept("Common random numbers", sampling.commonRandomNumbers() ? "on" : "off");
      Double unseen = sampling.unseenChance();
      plain.accept(
          "Unseen events",
          unseen == null
              ? null
              : "one with a chance of up to "
                  + Figures.roughly(100 * unseen)
                  + "% in a replication may have been missed");
    }
    SavingsText.sentence(result, design, output)
        .ifPresent(text -> terms.add(new Term("Savings", text, true)));
    plain.accept(
        "Steady state", result.steadyState() == null ? null : steadyState(result.steadyState()));
    RunReport run = result.run();
    if (run != null) {
      plain.accept("Workers", String.join(", ", run.workers()));
      plain.accept(
          "Ran on",
          run.environments().stream()
              .map(each -> each.text(name -> true))
              .collect(Collectors.joining("; ")));
      plain.accept("Version", "repfarm " + run.version());
      plain.accept("Machines", String.join(" ", run.remarks()));
      plain.accept("Finished", run.finished() == null ? null : toTheMinute(run.finished()));
      plain.accept("Running time", Figures.number(run.seconds()) + " s");
    }
    plain.accept("Digest", result.digest());
    return terms;
  }

  private static String toTheMinute(String instant) {
    return instant.replaceFirst("T(\\d\\d:\\d\\d).*Z", " $1 UTC");
  }

  private static String distinct(Result result, Function<Estimate, Stream<String>> words) {
    return result.designs().stream()
        .flatMap(design -> design.outputs().values().stream())
        .flatMap(words)
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private static String sampling(SamplingReport sampling) {
    String trials =
        sampling.trials().stream()
            .map(trial -> trial.scheme() + " " + Figures.roughly(Known.orNaN(trial.factor())))
            .collect(Collectors.joining(", "));
    return sampling.scheme()
        + (sampling.group() > 1 ? ", in groups of " + sampling.group() : "")
        + (trials.isEmpty()
            ? ""
            : ". The pilot measured the crude variance over each scheme's, controls included: "
                + trials);
  }

  private static String steadyState(SteadyStateReport steady) {
    return steady.method()
        + ", "
        + Figures.count(steady.runs(), "run")
        + (steady.length() == null ? "" : " of length " + Figures.number(steady.length()))
        + (steady.warmup() == null ? "" : ", warm-up " + Figures.number(steady.warmup()))
        + (steady.automaticWarmup() ? " (chosen automatically)" : "");
  }
}
