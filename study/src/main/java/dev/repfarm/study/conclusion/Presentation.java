package dev.repfarm.study.conclusion;

import dev.repfarm.study.curves.CurveChart;
import dev.repfarm.study.curves.StepChart;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.presentation.Demands;
import dev.repfarm.study.presentation.Effects;
import dev.repfarm.study.presentation.EstimateTables;
import dev.repfarm.study.presentation.Fact;
import dev.repfarm.study.presentation.Focus;
import dev.repfarm.study.presentation.Forest;
import dev.repfarm.study.presentation.Headline;
import dev.repfarm.study.presentation.LimitChart;
import dev.repfarm.study.presentation.MethodTerms;
import dev.repfarm.study.presentation.Recommendation;
import dev.repfarm.study.presentation.RiskChart;
import dev.repfarm.study.presentation.Subjects;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.presentation.Term;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.search.SearchSection;
import dev.repfarm.study.selection.SelectionSection;
import dev.repfarm.study.sizing.PrecisionSection;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result as people read it. The terminal, the report and the dashboard only draw what is here.
 */
public final class Presentation {
  private static final int MOST_TESTS = 200;
  private static final int MOST_RISKS = 200;

  private final Result result;
  private final Subjects subjects;
  private final @Nullable SelectionSection selection;
  private final @Nullable PrecisionSection precision;
  private final Map<Focus, List<DesignResult>> rankings = new HashMap<>();

  /**
   * All that the dashboard draws of a result under one focus, but for its designs' own figures.
   *
   * @param progress how near the study is to its goal
   * @param leaders the designs that a reader cares about most, the first of them first
   * @param standings a word for each design that has one, such as its being the pick or failing a
   *     constraint
   */
  public record Screen(
      List<String> outputs,
      Focus focus,
      List<Fact> facts,
      List<Fact> progress,
      @Nullable RiskChart risk,
      List<LimitChart> limits,
      @Nullable Forest differences,
      Table effects,
      Table tails,
      Table jointTests,
      List<SelectionSection.Entrant> entrants,
      List<Term> methods,
      List<CurveChart> curves,
      List<StepChart> steps,
      List<String> leaders,
      Map<String, String> standings) {}

  public Presentation(Result result) {
    this.result = result;
    subjects = new Subjects(result);
    selection = result.selection() == null ? null : new SelectionSection(result.selection());
    precision = result.precision() == null ? null : new PrecisionSection(result.precision());
  }

  /** Every output that has been seen, those that the answer rests on first. */
  public List<String> outputs() {
    return subjects.outputs();
  }

  /** Whether parameters fix this output. */
  public boolean isKnown(String output) {
    return subjects.isKnown(output);
  }

  /** The output to look at first. */
  public Focus usualFocus() {
    return Focus.on(subjects.riskiest()).under(result);
  }

  /** The few figures under the verdict. */
  public List<Fact> findings(Focus focus) {
    return selection != null
        ? new Recommendation(result, selection.selection()).facts()
        : Headline.of(result, focus, outputs());
  }

  /** The same, and what they cost. */
  public List<Fact> facts(Focus focus) {
    return Stream.concat(findings(focus).stream(), Stream.of(Headline.effort(result))).toList();
  }

  /**
   * The pick and its rivals first, or the best in this output; with no direction, as the study
   * lists them.
   */
  private List<DesignResult> ranked(Focus focus) {
    return rankings.computeIfAbsent(
        selection != null ? Focus.on("") : focus, unused -> rank(focus));
  }

  private List<DesignResult> rank(Focus focus) {
    Goal goal = focus.goal();
    Comparator<DesignResult> order =
        selection != null
            ? selection.ranking()
            : Comparator.comparingDouble(
                design -> goal == null ? 0 : goal.badness(design.mean(focus.output())));
    return result.designs().stream().sorted(order).toList();
  }

  /** The tables of at most so many designs: of more, those that lead. */
  public EstimateTables tables(int most) {
    return new EstimateTables(
        result,
        result.designs().size() > most ? ranked(usualFocus()).subList(0, most) : result.designs(),
        outputs());
  }

  /** The tables that the question adds, for the same designs. */
  public List<Table> answers(EstimateTables shown) {
    List<Table> tables = new ArrayList<>();
    Optional.ofNullable(selection)
        .ifPresent(section -> tables.add(section.standings(shown.designs())));
    Optional.ofNullable(result.search())
        .ifPresent(report -> tables.add(new SearchSection(result, report).rounds()));
    return tables;
  }

  public @Nullable RiskChart risk(Focus focus, int most) {
    return RiskChart.of(result, ranked(focus), focus.output(), most);
  }

  public Table effects(Focus focus) {
    return Effects.of(result, focus.output());
  }

  public List<LimitChart> limits() {
    return selection == null
        ? List.of()
        : LimitChart.of(result, selection.selection(), ranked(usualFocus()));
  }

  /** Of many designs, those that lead are drawn. */
  public List<CurveChart> curves() {
    return CurveChart.of(
        result.designs().size() > 1 && selection != null ? ranked(usualFocus()) : result.designs(),
        result.confidence(),
        result.labels());
  }

  /** Each parameter that is a roster, or other steps over time. */
  public List<StepChart> steps() {
    return StepChart.of(ranked(usualFocus()), result.labels());
  }

  public List<Term> methods() {
    List<Term> ofQuestion = new ArrayList<>();
    Optional.ofNullable(result.search())
        .ifPresent(report -> ofQuestion.add(new SearchSection(result, report).method()));
    Optional.ofNullable(selection).ifPresent(section -> ofQuestion.add(section.method()));
    if (selection != null && !selection.selection().feasibility().isEmpty()) {
      Demands demands = new Demands(result, selection.selection());
      ofQuestion.add(
          new Term("Constraints", demands.all() + ". Designs: " + demands.tally(), true));
    }
    Optional.ofNullable(precision).ifPresent(section -> ofQuestion.add(section.method()));
    return MethodTerms.of(result, ofQuestion, tables(1).designs().get(0), subjects.riskiest());
  }

  /** As in {@link Forest#of(Result, Focus, BiFunction)}. */
  public Screen screen(Focus asked, @Nullable BiFunction<String, String, List<Difference>> afresh) {
    Focus focus = asked.under(result);
    EstimateTables all =
        new EstimateTables(
            result,
            result.designs(),
            result.designs().size() == 1 ? outputs() : List.of(focus.output()));
    boolean ordered = selection != null || focus.goal() != null;
    return new Screen(
        outputs(),
        focus,
        facts(focus),
        precision == null ? List.of() : List.of(precision.progress()),
        risk(focus, MOST_RISKS),
        limits(),
        result.differences().isEmpty() ? null : Forest.of(result, focus, afresh),
        effects(focus),
        all.tails(),
        all.jointTests(MOST_TESTS),
        selection == null ? List.of() : selection.entrants(),
        methods(),
        curves(),
        steps(),
        ordered
            ? ranked(focus).stream().limit(CurveChart.MOST_DESIGNS).map(DesignResult::name).toList()
            : List.of(),
        standings());
  }

  private Map<String, String> standings() {
    Map<String, String> words = new HashMap<>();
    if (selection != null) {
      Selection outcome = selection.selection();
      new Demands(result, outcome)
          .statuses()
          .forEach((design, status) -> words.put(design, Figures.capitalised(status)));
      result
          .design(outcome.best())
          .ifPresent(
              pick -> {
                List<String> tied = new Recommendation(result, outcome).tiedWith(pick);
                tied.forEach(name -> words.put(name, "Tied"));
                words.put(
                    pick.name(),
                    !tied.isEmpty() ? "Tied" : outcome.guaranteed() ? "Best" : "Picked");
              });
    }
    return words;
  }
}
