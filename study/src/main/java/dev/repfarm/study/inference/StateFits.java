package dev.repfarm.study.inference;

import dev.repfarm.protocol.observation.DrawColumn;
import dev.repfarm.stats.controls.ControlChoice;
import dev.repfarm.stats.controls.ControlledMean;
import dev.repfarm.stats.controls.Ridge;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.sample.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds a sample's state controls to the regressions of its outputs, where they promise clearly less
 * variance.
 */
public final class StateFits {

  private static final int FEWEST_OBSERVATIONS = 16;
  private static final int MOST_AT_ONCE = 160;
  private static final int FEWEST_TO_SCREEN = 50;
  private static final int MOST_SCREENED = 24;
  private static final double CLEARLY_LESS = 0.85;

  /**
   * In standard errors. These controls are centred but skewed, and one that is left out for
   * straying is the one that the run needed most.
   */
  private static final double MOST_OFF_CENTRE = 7;

  private final Sample sample;
  private final Moments moments;
  private final int[] states;
  private final boolean steady;
  private final Map<List<Integer>, Ridge> ridges = new LinkedHashMap<>();
  private final Map<Ridge, List<Ridge.Shrunk>> users = new LinkedHashMap<>();
  private final Map<Integer, Ridge.Shrunk> byOutput = new HashMap<>();

  StateFits(Sample sample) {
    this.sample = sample;
    moments = sample.moments();
    int[] offered = sample.stateColumns();
    // Ends that plainly differ show a run that is far from settled, which no regression should
    // explain away.
    IntPredicate ofEnds = c -> DrawColumn.isOfEnds(sample.controlAt(c));
    steady = Arrays.stream(offered).anyMatch(ofEnds);
    boolean settled =
        Arrays.stream(offered).filter(ofEnds).noneMatch(c -> ControlChoice.isOffCentre(moments, c));
    states =
        moments.count() < FEWEST_OBSERVATIONS
            ? new int[0]
            : Arrays.stream(offered)
                .filter(c -> isUsable(moments, c) && (settled || !ofEnds.test(c)))
                .toArray();
  }

  /**
   * One that a few observations carry is shrunk like the rest, and the error is measured without
   * them in turn.
   */
  private static boolean isUsable(Moments moments, int column) {
    return moments.variance(column) > 0
        && Double.isFinite(moments.kurtosis(column))
        && Math.abs(moments.mean(column))
            < MOST_OFF_CENTRE * MeanEstimate.of(moments, column).stdError();
  }

  /** The names of some controls, with those of the state as one. */
  public static List<String> named(Stream<String> controls) {
    return controls
        .map(name -> DrawColumn.isState(name) ? Estimate.STATE_CONTROLS : name)
        .distinct()
        .toList();
  }

  /**
   * Of some state controls, those to fit: all, or if they are too many, the few that stand out far
   * beyond chance.
   *
   * @param correlation of each with the output
   */
  public static <T> List<T> worthFitting(
      List<T> offered, long observations, ToDoubleFunction<T> correlation) {
    if (offered.size() <= Math.min(MOST_AT_ONCE, observations)) {
      return offered;
    }
    Map<T, Double> strengths = new LinkedHashMap<>();
    for (T each : observations < FEWEST_TO_SCREEN ? List.<T>of() : offered) {
      double found = Math.abs(correlation.applyAsDouble(each));
      if (Ridge.standsOut(found, observations, offered.size())) {
        strengths.put(each, found);
      }
    }
    return strengths.keySet().stream()
        .sorted(Comparator.comparing(strengths::get, Comparator.reverseOrder()))
        .limit(MOST_SCREENED)
        .toList();
  }

  /** An output's fit with the state controls beside these, or null if that promises too little. */
  @Nullable ControlledMean improve(int output, ControlledMean sums) {
    if (states.length == 0 || !(moments.variance(output) > 0)) {
      return null;
    }
    // In steady state it is one congested run that stands out, and no rare event.
    boolean lopsided = ControlChoice.isRare(moments, output);
    if (lopsided && !steady) {
      return null;
    }
    int[] offered =
        lopsided
            ? IntStream.concat(
                    Arrays.stream(sample.controlColumns()).filter(c -> isUsable(moments, c)),
                    Arrays.stream(states))
                .toArray()
            : states;
    List<Integer> chosen =
        worthFitting(
            Arrays.stream(offered).boxed().toList(),
            moments.count(),
            c ->
                moments.scatter(c, output)
                    / Math.sqrt(moments.scatter(c, c) * moments.scatter(output, output)));
    List<Integer> columns =
        Stream.concat(sums.terms().stream().map(ControlledMean.Term::column), chosen.stream())
            .toList();
    if (chosen.isEmpty()) {
      return null;
    }
    Ridge ridge =
        ridges.computeIfAbsent(
            columns,
            all ->
                new Ridge(moments, all.stream().mapToInt(c -> c).toArray(), sums.terms().size()));
    Ridge.Shrunk shrunk = ridge.fit(output);
    if (shrunk == null || !isClearlyLess(shrunk.fit().estimate(), sums.estimate())) {
      return null;
    }
    users.computeIfAbsent(ridge, unused -> new ArrayList<>()).add(shrunk);
    byOutput.put(output, shrunk);
    return shrunk.fit();
  }

  public static boolean isClearlyLess(MeanEstimate with, MeanEstimate without) {
    return with.variance() < CLEARLY_LESS * without.variance();
  }

  /**
   * Reads the sample again, and puts each fit that holds up out of sample in the place of its
   * output's.
   */
  void replace(List<ControlRegression.Regressed> fits) {
    if (!byOutput.isEmpty()) {
      sample.revisit(
          moments.count(), row -> users.forEach((ridge, some) -> ridge.holdOut(row, some)));
    }
    byOutput.forEach(
        (output, shrunk) -> {
          MeanEstimate found = MeanEstimate.of(shrunk.heldOut(), 0);
          MeanEstimate estimate =
              new MeanEstimate(found.mean(), found.stdError(), shrunk.fit().estimate().df());
          MeanEstimate before = fits.get(output).robust();
          if (isClearlyLess(
              estimate,
              Double.isNaN(before.stdError()) ? fits.get(output).fit().estimate() : before)) {
            fits.set(
                output,
                new ControlRegression.Regressed(
                    shrunk.fit(), estimate, estimate, shrunk.heldOut(), shrunk.heldOut()));
          }
        });
  }
}
