package dev.repfarm.study.conclusion;

import dev.repfarm.study.curves.CurveChart;
import dev.repfarm.study.presentation.EstimateTables;
import dev.repfarm.study.presentation.Fact;
import dev.repfarm.study.presentation.Focus;
import dev.repfarm.study.presentation.Forest;
import dev.repfarm.study.presentation.Headline;
import dev.repfarm.study.presentation.MethodTerms;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.presentation.Term;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.selection.SelectionSection;
import dev.repfarm.study.sizing.PrecisionSection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result as people read it. The terminal, the report and the dashboard only draw what is here.
 */
public final class Presentation {
  private static final int MOST_TESTS = 200;

  private final Result result;
  private final @Nullable SelectionSection selection;
  private final @Nullable PrecisionSection precision;
  private final List<String> outputs;

  /**
   * All that the dashboard draws of a result under one focus, but for its designs' own figures.
   *
   * @param progress how near the study is to its goal
   */
  public record Screen(
      List<String> outputs,
      Focus focus,
      List<Fact> facts,
      List<Fact> progress,
      @Nullable Forest differences,
      Table tails,
      Table jointTests,
      List<SelectionSection.Entrant> entrants,
      List<Term> methods,
      List<CurveChart> curves) {}

  public Presentation(Result result) {
    this.result = result;
    selection = result.selection() == null ? null : new SelectionSection(result.selection());
    precision = result.precision() == null ? null : new PrecisionSection(result.precision());
    String first = result.selection() == null ? null : result.selection().output();
    outputs =
        result.designs().stream()
            .flatMap(design -> design.outputs().keySet().stream())
            .distinct()
            .sorted(Comparator.comparing(name -> !name.equals(first)))
            .toList();
  }

  /** Every output that has been seen, the one that the question rests on first. */
  public List<String> outputs() {
    return outputs;
  }

  private List<Fact> facts(Focus focus) {
    List<Fact> facts =
        new ArrayList<>(selection != null ? selection.facts(result) : Headline.of(result, focus));
    facts.add(Headline.effort(result));
    return facts;
  }

  /** The tables of at most so many designs: of more, those that lead, or else the first. */
  public EstimateTables tables(int most) {
    Stream<DesignResult> designs = result.designs().stream();
    if (selection != null && result.designs().size() > most) {
      designs = designs.sorted(selection.ranking());
    }
    return new EstimateTables(result, designs.limit(most).toList(), outputs);
  }

  /** The tables that the question adds, for the same designs. */
  public List<Table> answers(EstimateTables shown) {
    return selection == null ? List.of() : List.of(selection.standings(shown.designs()));
  }

  /** Of many designs, those that lead are drawn. */
  public List<CurveChart> curves() {
    Stream<DesignResult> designs = result.designs().stream();
    return CurveChart.of(
        (selection == null ? designs : designs.sorted(selection.ranking())).toList(),
        result.confidence());
  }

  public List<Term> methods() {
    List<Term> ofQuestion = new ArrayList<>();
    Optional.ofNullable(selection).ifPresent(section -> ofQuestion.add(section.method()));
    Optional.ofNullable(precision).ifPresent(section -> ofQuestion.add(section.method()));
    return MethodTerms.of(
        result, ofQuestion, tables(1).designs().get(0), outputs.stream().findFirst().orElse(""));
  }

  public Screen screen(Focus asked) {
    Focus focus = asked.under(result.selection());
    EstimateTables all =
        new EstimateTables(
            result,
            result.designs(),
            result.designs().size() == 1 ? outputs : List.of(focus.output()));
    return new Screen(
        outputs,
        focus,
        facts(focus),
        precision == null ? List.of() : List.of(precision.progress()),
        result.differences().isEmpty() ? null : Forest.of(result, focus),
        all.tails(),
        all.jointTests(MOST_TESTS),
        selection == null ? List.of() : selection.entrants(),
        methods(),
        curves());
  }
}
