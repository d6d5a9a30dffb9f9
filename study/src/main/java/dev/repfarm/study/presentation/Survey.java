package dev.repfarm.study.presentation;

import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.text.Bounded;
import dev.repfarm.study.text.Figures;
import dev.repfarm.study.wording.Label;
import dev.repfarm.study.wording.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The verdict of a study that picks no design: its main estimate, or which outputs differ and by
 * how much.
 */
public record Survey(Result result, Subjects subjects) {
  private static final int MOST_TOLD = 3;

  public String verdict() {
    if (subjects.outputs().isEmpty()) {
      return "The study ended before anything could be estimated.";
    }
    if (result.designs().size() == 1) {
      return alone(result.designs().get(0), subjects.riskiest());
    }
    if (result.differences().isEmpty()) {
      return "Estimated %s, with no comparison between them."
          .formatted(Figures.count(result.designs().size(), "design"));
    }
    Map<Boolean, List<String>> parts =
        subjects.outputs().stream()
            .collect(
                Collectors.partitioningBy(output -> subjects.clearDifference(output).isPresent()));
    List<String> differing = Objects.requireNonNull(parts.get(true));
    List<String> level = Objects.requireNonNull(parts.get(false));
    if (differing.isEmpty()) {
      return undivided(level);
    }
    List<String> sentences =
        new ArrayList<>(differing.stream().limit(MOST_TOLD).map(this::differs).toList());
    if (differing.size() > MOST_TOLD) {
      sentences.add(
          "They also differ in " + listed(differing.subList(MOST_TOLD, differing.size())) + ".");
    }
    if (!level.isEmpty()) {
      sentences.add("There is no clear difference in " + listed(level) + ".");
    }
    return String.join(" ", sentences);
  }

  private String alone(DesignResult design, String output) {
    Estimate estimate = design.estimate(output);
    if (estimate.mean() == null) {
      return "Nothing was recorded for " + name(output) + ".";
    }
    Units units = result.labels().units(output);
    return "The mean of "
        + name(output)
        + " is "
        + units.level(estimate)
        + interval(estimate, units.range(estimate))
        + Risk.of(result, design, output).map(risk -> " It " + risk.predicate() + ".").orElse("");
  }

  private String undivided(List<String> outputs) {
    if (result.differences().stream().allMatch(each -> Objects.equals(each.mean(), 0.0))) {
      return "The designs tie: they gave the same " + listed(outputs) + ".";
    }
    Difference only = result.differences().get(0);
    if (result.differences().size() > 1) {
      return "No clear difference between the designs in " + listed(outputs) + ".";
    }
    Units units = result.labels().units(only.output());
    return "No clear difference in %s: '%s' less '%s' is %s%s"
        .formatted(
            name(only.output()),
            only.a(),
            only.b(),
            units.gap(only),
            interval(only, units.gapRange(only)));
  }

  private String differs(String output) {
    Units units = result.labels().units(output);
    boolean higherFirst = result.labels().get(output).better() == Label.Better.HIGHER;
    Goal goal = higherFirst ? Goal.MAX : Goal.MIN;
    DesignResult first = Headline.leader(result.designs(), output, goal).orElseThrow();
    DesignResult last =
        Headline.leader(result.designs(), output, higherFirst ? Goal.MIN : Goal.MAX).orElseThrow();
    Difference gap =
        result
            .difference(
                output,
                higherFirst ? first.name() : last.name(),
                higherFirst ? last.name() : first.name())
            .orElse(null);
    String word = higherFirst ? "higher" : "lower";
    if (result.designs().size() == 2 && gap != null) {
      return "'%s' has a %s mean %s than '%s' (%s against %s), by %s%s"
          .formatted(
              first.name(),
              word,
              name(output),
              last.name(),
              units.level(first.estimate(output)),
              units.level(last.estimate(output)),
              units.gap(gap),
              interval(gap, units.gapRange(gap)));
    }
    long tied =
        result.designs().stream()
                .filter(design -> Objects.equals(design.mean(output), first.mean(output)))
                .count()
            - 1;
    // A range claims less than "is lowest" would: only a selection can say which end is truly best.
    String best =
        "%s for '%s'%s"
            .formatted(
                units.level(first.estimate(output)),
                first.name(),
                tied > 0 ? " (tied with " + Figures.count(tied, "other") + ")" : "");
    String worst = "%s for '%s'".formatted(units.level(last.estimate(output)), last.name());
    return "Mean %s ranges from %s to %s."
        .formatted(name(output), higherFirst ? worst : best, higherFirst ? best : worst);
  }

  private String name(String output) {
    return result.labels().inSentence(output);
  }

  private String listed(List<String> outputs) {
    List<String> names =
        new ArrayList<>(outputs.stream().limit(MOST_TOLD).map(this::name).toList());
    if (outputs.size() > MOST_TOLD) {
      names.add(Figures.count(outputs.size() - MOST_TOLD, "other output"));
    }
    return Figures.listed(names);
  }

  private String interval(Bounded figure, String range) {
    if (figure.low() == null || figure.high() == null) {
      return ", with too few observations for an interval.";
    }
    return Objects.equals(figure.low(), figure.high())
        ? "."
        : " (%s %s).".formatted(Table.intervalHeading(result.confidence()), range);
  }
}
