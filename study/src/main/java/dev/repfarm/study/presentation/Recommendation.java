package dev.repfarm.study.presentation;

import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.SearchReport;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.text.Bounded;
import dev.repfarm.study.text.Figures;
import dev.repfarm.study.wording.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The verdict of a selection: the pick, its level and its lead, and how sure that is. */
public final class Recommendation {
  private static final int MOST_NAMED = 6;

  private final Result result;
  private final Selection selection;
  private final Demands demands;
  private final String output;
  private final Units units;
  private final Goal goal;
  private final boolean known;
  private final boolean constrained;

  public Recommendation(Result result, Selection selection) {
    this.result = result;
    this.selection = selection;
    demands = new Demands(result, selection);
    output = selection.output();
    units = result.labels().units(output);
    goal = Goal.named(selection.goal());
    known =
        result.designs().stream()
            .anyMatch(design -> design.estimate(output).method().equals(Estimate.KNOWN));
    constrained = !selection.subjectTo().isEmpty();
  }

  public String verdict() {
    SearchReport search = result.search();
    if (search != null && !search.finished()) {
      return "After %s of the search, the best design so far is '%s'. No selection has confirmed it%s."
          .formatted(
              Figures.count(search.rounds().size(), "round"),
              selection.leader(),
              constrained ? ", so it may break " + demands.noun() : "");
    }
    DesignResult pick = result.design(selection.best()).orElse(null);
    if (pick != null) {
      return picked(pick);
    }
    return result.design(selection.nearest()).map(this::noneFeasible).orElseGet(this::undecided);
  }

  private String picked(DesignResult pick) {
    List<String> tied = tiedWith(pick);
    String title =
        (known && goal == Goal.MIN ? "cheapest" : "best")
            + " design"
            + (constrained ? " that meets " + demands.noun() : "");
    String opening =
        !tied.isEmpty()
            ? "'%s' ties with %s for the %s"
                .formatted(
                    pick.name(),
                    tied.size() == 1
                        ? "'" + tied.get(0) + "'"
                        : Figures.count(tied.size(), "other"),
                    title)
            : selection.guaranteed()
                ? "'%s' is the %s".formatted(pick.name(), title)
                : "'%s' looks the %s".formatted(pick.name(), title);
    String level = result.labels().inSentence(output) + " " + units.level(pick.estimate(output));
    String lead =
        constrained
            ? ", with " + demands.achieved(pick)
            : tied.isEmpty() ? lead(pick).map(each -> ", " + each.phrase).orElse("") : "";
    String risk =
        risk(pick)
            .map(
                each ->
                    (isPlain(each)
                            ? " It "
                            : " Its " + result.labels().inSentence(each.output()) + " ")
                        + each.predicate()
                        + ".")
            .orElse("");
    String sure =
        selection.guaranteed()
            ? " " + promise()
            : " There is no guarantee that it is the best: see the warnings.";
    return opening + ": " + level + lead + "." + risk + sure + scope();
  }

  private String promise() {
    if (known && !constrained) {
      return "The ranking is exact, since parameters alone fix it.";
    }
    return "With probability at least %s, %s."
        .formatted(Figures.percent(selection.probability()), guarantee());
  }

  private String guarantee() {
    String delta = units.statedGap(selection.delta());
    if (!constrained) {
      return known ? "it is the best" : "it is the true best or within " + delta + " of it";
    }
    String it = selection.subjectTo().size() == 1 ? "it" : "them";
    return "its true figures meet %s, and no design that clears %s%s is %s"
        .formatted(
            demands.noun(),
            it,
            demands.tolerances(),
            known ? (goal == Goal.MIN ? "cheaper" : "better") : "better by more than " + delta);
  }

  private String scope() {
    SearchReport search = result.search();
    return search == null || search.listed()
        ? ""
        : " That covers only the %s, which a search chose from the %s that it tried."
            .formatted(
                Figures.count(search.finalists().size(), "finalist"),
                Figures.count(search.tried(), "design"));
  }

  private String noneFeasible(DesignResult nearest) {
    SearchReport search = result.search();
    return "No %s meets %s. The nearest is '%s', with %s.%s%s"
        .formatted(
            search == null || search.listed() ? "design" : "finalist of the search",
            demands.noun(),
            nearest.name(),
            demands.achieved(nearest),
            selection.guaranteed()
                ? " With probability at least %s, none clears %s%s."
                    .formatted(
                        Figures.percent(selection.probability()),
                        demands.noun(),
                        demands.tolerances())
                : "",
            search == null || search.listed()
                ? ""
                : " Widen the search's ranges, or raise its budget.");
  }

  private String undecided() {
    List<String> contenders = selection.contenders();
    String named =
        contenders.size() > MOST_NAMED
            ? ""
            : contenders.stream().collect(Collectors.joining("', '", ": '", "'"));
    String aim =
        (goal == Goal.MIN ? "lowest" : "highest") + " mean " + result.labels().inSentence(output);
    return "No design has been picked"
        + (selection.leader() == null
            ? ""
            : "; '"
                + selection.leader()
                + "' has the "
                + aim
                + " so far"
                + (constrained ? " of those that meet " + demands.noun() : ""))
        + ". "
        + (contenders.isEmpty()
            ? ""
            : Figures.count(contenders.size(), "design") + " still in contention" + named + ".");
  }

  /**
   * The designs with exactly the pick's figure, and under constraints only those that meet them
   * too.
   */
  public List<String> tiedWith(DesignResult pick) {
    Set<String> meeting =
        selection.feasibility().stream()
            .filter(each -> each.status() == Selection.Status.MEETS)
            .map(Selection.Feasibility::design)
            .collect(Collectors.toSet());
    return result.designs().stream()
        .filter(
            design ->
                !design.name().equals(pick.name())
                    && pick.mean(output) != null
                    && (!constrained || meeting.contains(design.name()))
                    && Objects.equals(design.mean(output), pick.mean(output)))
        .map(DesignResult::name)
        .toList();
  }

  private Optional<Risk> risk(DesignResult design) {
    return design.outputs().keySet().stream()
        .filter(name -> !isLimitedAtItsTarget(name))
        .sorted(
            Comparator.comparing((String name) -> !name.equals(output))
                .thenComparing(name -> !limited().contains(name)))
        .map(name -> Risk.of(result, design, name))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** The constraint's own figure then says how often the target is missed. */
  private boolean isLimitedAtItsTarget(String name) {
    Double target = result.labels().get(name).target();
    return selection.subjectTo().stream()
        .anyMatch(
            limit ->
                limit.output().equals(name)
                    && target != null
                    && (target.equals(limit.above()) || target.equals(limit.below())));
  }

  private List<String> limited() {
    return selection.subjectTo().stream().map(Selection.Limit::output).distinct().toList();
  }

  /** Whether a risk is of the one output that has just been spoken of, and so needs no name. */
  private boolean isPlain(Risk risk) {
    return (constrained ? limited() : List.of(output)).equals(List.of(risk.output()));
  }

  private record Lead(Difference gap, DesignResult rival, String phrase) {}

  private Optional<Lead> lead(DesignResult pick) {
    return Headline.leader(
            result.designs().stream().filter(design -> !design.name().equals(pick.name())).toList(),
            output,
            goal)
        .flatMap(
            rival ->
                result
                    .difference(
                        output,
                        goal == Goal.MAX ? pick.name() : rival.name(),
                        goal == Goal.MAX ? rival.name() : pick.name())
                    .map(
                        gap ->
                            new Lead(
                                gap,
                                rival,
                                Known.orNaN(gap.low()) > 0
                                    ? "%s %s '%s'"
                                        .formatted(
                                            units.gap(gap),
                                            known && goal == Goal.MIN ? "less than" : "ahead of",
                                            rival.name())
                                    : "too close to '%s' to tell them apart"
                                        .formatted(rival.name()))));
  }

  /** The few figures under the verdict. */
  public List<Fact> facts() {
    DesignResult shown =
        result
            .design(selection.favourite())
            .or(() -> result.design(selection.nearest()))
            .orElse(null);
    if (shown == null) {
      return List.of();
    }
    boolean picked = selection.best() != null;
    boolean sure = selection.guaranteed();
    List<Fact> facts = new ArrayList<>();
    facts.add(
        new Fact(
            picked
                ? (sure ? "Recommended" : "Picked")
                : selection.nearest() != null ? "Nearest" : "Leading so far",
            shown.name(),
            true,
            Headline.settings(result, shown)));
    if (shown.mean(output) != null) {
      facts.add(Headline.level(result, shown, output));
    }
    for (Selection.Limit limit : selection.subjectTo()) {
      Bounded figure = demands.figure(shown, limit);
      if (figure.mean() != null) {
        facts.add(
            Fact.of(
                Figures.capitalised(demands.statement(limit)),
                demands.units(limit).level(figure),
                Headline.named(figure, demands.units(limit).range(figure), result)));
      }
    }
    if (!constrained) {
      lead(shown).ifPresent(lead -> facts.add(leadFact(shown, lead)));
    }
    risk(shown).ifPresent(risk -> facts.add(Headline.risk(result, risk, !isPlain(risk))));
    facts.add(
        sure && picked
            ? Fact.of(
                "How sure",
                "At least " + Figures.percent(selection.probability()),
                "that " + guarantee())
            : sure
                ? Fact.of(
                    "How sure",
                    "At least " + Figures.percent(selection.probability()),
                    "that none clears " + demands.noun() + demands.tolerances())
                : Fact.of(
                    "How sure",
                    "No guarantee",
                    picked ? "see the warnings" : "no design has been picked"));
    return facts;
  }

  private Fact leadFact(DesignResult pick, Lead lead) {
    double between =
        Math.abs(Known.orNaN(pick.mean(output)) - Known.orNaN(lead.rival.mean(output)));
    boolean same =
        units
            .gap(lead.gap)
            .equals(units.gap(new Interval(between, lead.gap.low(), lead.gap.high(), null)));
    List<String> details =
        new ArrayList<>(
            List.of(
                "over '" + lead.rival.name() + "'",
                Headline.named(lead.gap, units.gapRange(lead.gap), result)));
    if (!same) {
      details.add("measured in pairs, so not quite the gap between the means");
    }
    return new Fact("Its lead", units.gap(lead.gap), false, details);
  }
}
