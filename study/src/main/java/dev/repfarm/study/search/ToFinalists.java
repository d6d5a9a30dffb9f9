package dev.repfarm.study.search;

import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Heat;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.SearchReport;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.selection.SelectionOutcome;
import dev.repfarm.study.space.Axis;
import dev.repfarm.study.space.Search;
import dev.repfarm.study.space.Space;
import dev.repfarm.study.steady.OneHorizon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches in rounds, and then leads a selection among the finalists. Designs share their random
 * numbers within a round, and each round has fresh ones, as does the selection, whose estimates are
 * the only ones reported.
 */
public final class ToFinalists implements Procedure {

  private static final int PILOT_DESIGNS = 4;
  private static final int ROUNDS_FOR_A_LEADER = 7;
  private static final int FORETOLD_IN_A_ROUND = 4;
  private static final int FORETOLD_IN_THE_SHORTLIST = 15;
  private static final int FORETOLD_FINALISTS = 2;

  private final Study study;
  private final Search search;
  private final Space space;
  private final Function<Study, Procedure> ordinary;
  private final Proposals proposals;
  private final Frontier frontier;
  private final List<Design> designs;
  private final Map<String, Integer> places = new HashMap<>();
  private final List<Prefix> used = new ArrayList<>();
  private final List<SearchReport.Round> rounds = new ArrayList<>();

  private Function<Evidence, Step> next = this::begin;
  private Horizon horizon = new Horizon.UntilDone();
  private List<Prefix> underWay = List.of();
  private long spent;
  private boolean listed;
  private @Nullable Final last;

  private record Final(Heat heat, Procedure selection) {}

  /** The function gives the procedure for a study of listed designs. */
  public ToFinalists(Study study, Function<Study, Procedure> ordinary) {
    this.study = study;
    this.ordinary = ordinary;
    search = study.get(StudyKeys.SEARCH);
    space = new Space(search);
    proposals = new Proposals(search, space, study.seed());
    frontier = new Frontier(study, search.over(), space);
    designs = new ArrayList<>(study.designs());
    places.put(study.designName(0), 0);
    SteadyState steady = study.steadyState();
    BadInput.refuseIf(
        steady != null && study.cutsRuns(),
        "steady_state.method",
        "A search needs many short runs. Use the method replications.");
    BadInput.refuseIf(
        study.get(StudyKeys.COMPARE).baseline() != null,
        "compare.baseline",
        "A search makes its own designs, so none can be named beforehand. Remove this key.");
    BadInput.refuseIf(
        space.list(1) != null,
        "search",
        "The space holds only one design. Widen a range or loosen a rule, or put its values under 'parameters'.");
    // So that keys which the selection refuses are refused before anything runs.
    Objects.requireNonNull(
        ordinary.apply(among(Collections.nCopies(Rounds.FINALISTS, designs.get(0)))));
  }

  @Override
  public Step advance(Evidence evidence) {
    return next.apply(evidence);
  }

  @Override
  public Findings soFar(Evidence evidence) {
    if (last != null) {
      return reported(last.selection.soFar(last.heat.inward(evidence)), last);
    }
    List<Prefix> seen = new ArrayList<>(used);
    underWay.forEach(
        each ->
            seen.add(
                new Prefix(
                    each.series(),
                    each.design(),
                    Math.min(
                        each.replications(), evidence.available(each.series(), each.design())))));
    seen.removeIf(each -> each.replications() == 0);
    String best = rounds.isEmpty() ? study.designName(0) : bestSoFar();
    Selection opening = SelectionOutcome.unstarted(study, rounds.isEmpty() ? null : best);
    return Findings.nothing(1)
        .afterPilot(seen)
        .with(opening)
        .with(report(Prefix.total(seen), List.of(best)));
  }

  /**
   * Against a limit, a round's luck moves its best too far one way or the other, so this takes the
   * middle of the latest.
   */
  private String bestSoFar() {
    int count = Math.min(rounds.size(), study.constraints().isEmpty() ? 1 : ROUNDS_FOR_A_LEADER);
    Goal goal = Select.of(study).goal();
    return rounds.subList(rounds.size() - count, rounds.size()).stream()
        .sorted(Comparator.comparingDouble(round -> goal.badness(round.value())))
        .toList()
        .get(count / 2)
        .best();
  }

  private Step begin(Evidence evidence) {
    List<int[]> all = space.list(Rounds.mostListed(search));
    if (all != null) {
      listed = true;
      return select(heat(all, "@all"), evidence);
    }
    List<int[]> first = proposals.round(List.of());
    if (study.steadyState() == null) {
      return ask(first);
    }
    Heat heat =
        heat(
            Stream.concat(Stream.of(space.start()), first.stream()).limit(PILOT_DESIGNS).toList(),
            "@start");
    return findHorizon(heat, new OneHorizon(heat.study()), first, evidence);
  }

  private Step findHorizon(Heat heat, OneHorizon finder, List<int[]> first, Evidence evidence) {
    Step.Need pilot = finder.advance(heat.inward(evidence));
    if (pilot != null) {
      next = later -> findHorizon(heat, finder, first, later);
      return need(pilot.stage(), heat.outward(pilot.needed()), heat);
    }
    used.addAll(heat.outward(finder.used()));
    horizon = finder.horizon(heat.inward(evidence));
    return ask(first);
  }

  private Step ask(List<int[]> points) {
    int round = rounds.size();
    Heat heat = heat(points, "");
    long each = Rounds.each(round);
    return run(
        heat,
        "round-" + (round + 1),
        Series.LAST_STREAM + 1 + round,
        each,
        (result, evidence) -> {
          List<String> names = heat.study().designNames();
          Map<String, int[]> byName = new HashMap<>();
          points.forEach(point -> byName.put(space.name(point), point));
          frontier.learn(names.stream().map(byName::get).toList(), result);
          proposals.learn(
              points.stream()
                  .sorted(
                      Comparator.comparing(
                          point -> names.indexOf(space.name(point)), result.order()))
                  .toList());
          return Rounds.hasRoom(search, round + 1, spent, Rounds.DESIGNS)
              ? ask(proposals.round(proposals.foretold(frontier, FORETOLD_IN_A_ROUND)))
              : shortlist();
        });
  }

  /** From here on the designs depend on the budget, so the names of the series do too. */
  private Step shortlist() {
    String suffix = "@" + search.budget();
    List<int[]> foretold = proposals.foretold(frontier, FORETOLD_IN_THE_SHORTLIST);
    Heat heat = heat(proposals.shortlist(foretold), suffix);
    List<Integer> favoured =
        foretold.stream()
            .limit(FORETOLD_FINALISTS)
            .map(point -> heat.study().designNames().indexOf(space.name(point)))
            .toList();
    long each = Math.max(1, (search.budget() - spent) / heat.places().size());
    return run(
        heat,
        "shortlist",
        Series.SHORTLIST_STREAM,
        each,
        (result, evidence) -> {
          List<Integer> finalists =
              result.finalists(favoured).stream().map(heat.places()::get).toList();
          return select(
              new Heat(among(finalists.stream().map(designs::get).toList()), finalists, suffix),
              evidence);
        });
  }

  private Step run(
      Heat heat, String name, int stream, long each, BiFunction<RoundResult, Evidence, Step> then) {
    Study plain =
        heat.study()
            .with(StudyKeys.COMPANION, null)
            .with(StudyKeys.OUTPUTS, Select.of(study).outputs());
    Study measured =
        study.steadyState() == null
            ? plain
            : plain.with(StudyKeys.STEADY_STATE, null).with(StudyKeys.WEIGHTED, plain.outputs());
    Feed feed =
        new Feed(
            measured,
            new Series(
                name,
                stream,
                Sampling.INDEPENDENT,
                horizon,
                true,
                study.controls().quadratic(),
                false));
    long[] counts = new long[heat.places().size()];
    Arrays.fill(counts, each);
    List<Prefix> needed = heat.outward(feed.prefixes(counts));
    next =
        evidence -> {
          RoundResult result = new RoundResult(measured, feed, heat.inward(evidence), each);
          used.addAll(needed);
          spent += Prefix.total(needed);
          rounds.add(
              result.report(
                  rounds.size() + 1, search.over().stream().map(Axis::parameter).toList()));
          return then.apply(result, evidence);
        };
    return need("searching: " + name.replace('-', ' '), needed, heat);
  }

  private Step need(String stage, List<Prefix> needed, Heat heat) {
    underWay = needed;
    return new Step.Need(
        stage,
        needed,
        List.of(),
        search.budget() + search.budget() / Rounds.FINALISTS,
        heat.places().size(),
        added());
  }

  private Step select(Heat heat, Evidence evidence) {
    Final begun = new Final(heat, ordinary.apply(heat.study()));
    last = begun;
    next =
        later -> {
          Step step = begun.selection.advance(heat.inward(later));
          if (step instanceof Step.Need need) {
            return new Step.Need(
                "finalists: " + need.stage(),
                heat.outward(need.needed()),
                heat.outward(need.ahead()),
                Prefix.total(used) + need.expectedReplications(),
                need.contenders(),
                added());
          }
          Step.Conclude end = (Step.Conclude) step;
          return new Step.Conclude(reported(end.findings(), begun), end.reachedGoal());
        };
    return next.apply(evidence);
  }

  private Findings reported(Findings found, Final of) {
    return new Findings(
            of.heat.outward(found.used()), found.estimates(), found.sections(), found.warnings())
        .afterPilot(used)
        .with(report(Prefix.total(used), of.heat.study().designNames()));
  }

  private SearchReport report(long cost, List<String> finalists) {
    long tried =
        listed ? finalists.size() : used.stream().mapToInt(Prefix::design).distinct().count();
    return new SearchReport(
        search.budget(),
        cost,
        space.size(),
        tried,
        listed,
        last != null,
        List.copyOf(rounds),
        finalists);
  }

  /**
   * The distinct designs at these points, each of which keeps the place that it was first given.
   */
  private Heat heat(List<int[]> points, String suffix) {
    List<Integer> chosen =
        points.stream()
            .map(
                point ->
                    places.computeIfAbsent(
                        space.name(point),
                        name -> {
                          designs.add(new Design(name, space.values(point)));
                          return designs.size() - 1;
                        }))
            .distinct()
            .toList();
    return new Heat(among(chosen.stream().map(designs::get).toList()), chosen, suffix);
  }

  private Study among(List<Design> some) {
    return study.among(some).with(StudyKeys.SEARCH, null);
  }

  private List<Design> added() {
    return List.copyOf(designs.subList(study.listed(), designs.size()));
  }
}
