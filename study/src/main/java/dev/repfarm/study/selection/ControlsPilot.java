package dev.repfarm.study.selection;

import dev.repfarm.protocol.observation.DrawColumn;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.stats.selection.FirstStage;
import dev.repfarm.stats.selection.Ranking;
import dev.repfarm.study.definition.Companion;
import dev.repfarm.study.definition.Controls;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.inference.ControlRegression;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.sample.GroupSample;
import dev.repfarm.study.sample.Schemes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Freezes each design's control coefficients from replications that the selection never reuses. The
 * controlled observations are then independent and unbiased, and the guarantee stands.
 */
final class ControlsPilot {
  private static final int OBSERVATIONS_PER_CONTROL = 5;
  private static final int FEWEST = 30;
  private static final int MOST = 200;

  /** Kim-Nelson drops most of many designs sooner than a pilot of them would end. */
  private static final int MOST_DESIGNS_FOR_SEQUENTIAL = 20;

  private final Study study;
  private final Select select;
  private final Feed feed;
  private final int size;

  private ControlsPilot(Study study, Feed feed, int size) {
    this.study = study;
    this.feed = feed;
    this.size = size;
    select = Select.of(study);
  }

  /** The plain controls that the main sample has offered so far, over all designs. */
  static Set<String> candidates(Study study, Feed main) {
    Set<String> names = new TreeSet<>();
    main.controlsSeen().stream()
        .filter(name -> study.controls().admits(name) && !DrawColumn.isState(name))
        .forEach(names::add);
    if (study.companion() != null) {
      names.add(Companion.CONTROL);
    }
    return names;
  }

  /**
   * The pilot, or null where none is worth its cost. That never depends on the values observed, or
   * the selection would be chosen by its own first stage.
   *
   * @param room the most observations that it may take of each design
   * @param wanted the fewest
   */
  static @Nullable ControlsPilot plan(
      Study study, Sampling sampling, int candidates, long room, int wanted) {
    boolean manySequential =
        Select.of(study).procedure() == Select.Method.KIM_NELSON
            && study.designs().size() > MOST_DESIGNS_FOR_SEQUENTIAL;
    boolean optional = study.controls().use() == Controls.Choice.AUTO && study.companion() == null;
    int size =
        Math.max(Math.max(FEWEST, wanted), Math.min(MOST, OBSERVATIONS_PER_CONTROL * candidates));
    if (candidates == 0
        || size > room
        || (optional && (manySequential || Schemes.isStratified(sampling.scheme())))) {
      return null;
    }
    return new ControlsPilot(study, new Feed(study, Schemes.controlsPilot(study, sampling)), size);
  }

  /** The observations of each design. */
  int size() {
    return size;
  }

  List<Prefix> prefixes() {
    return feed.prefixes(counts());
  }

  List<Prefix> observed(Evidence evidence) {
    return feed.prefixes(feed.observed(evidence, counts()));
  }

  /** The coefficients, by design and control; empty where automatic controls would not help. */
  List<Map<String, Double>> coefficients(Evidence evidence) {
    List<Map<String, Double>> coefficients = new ArrayList<>();
    double flattery = 1;
    for (int design = 0; design < study.designs().size(); design++) {
      GroupSample sample = new GroupSample(feed.group());
      feed.each(evidence, design, 0, (long) size * feed.group(), sample::add);
      ControlRegression.Frozen frozen =
          new ControlRegression(study).freeze(sample, select.output());
      coefficients.add(frozen.coefficients());
      flattery = Math.max(flattery, frozen.flattery());
    }
    return study.controls().use() != Controls.Choice.AUTO || help(evidence, coefficients, flattery)
        ? coefficients
        : List.of();
  }

  /** Whether differences vary less, allowing for a fit that flatters the data it came from. */
  private boolean help(Evidence evidence, List<Map<String, Double>> coefficients, double flattery) {
    return flattery * varianceAgainstLeader(evidence, coefficients)
        < varianceAgainstLeader(evidence, List.of());
  }

  /** The largest for a two-stage procedure, whose size that sets, and otherwise the sum. */
  private double varianceAgainstLeader(Evidence evidence, List<Map<String, Double>> coefficients) {
    Scores scores = new Scores(study, feed, coefficients);
    double[][] values = new double[study.designs().size()][];
    Arrays.setAll(values, design -> scores.first(evidence, design, size));
    FirstStage stage = new FirstStage(values, feed.series().common());
    int leader = Ranking.leader(stage.means());
    if (leader < 0) {
      return Double.NaN;
    }
    return select.procedure() == Select.Method.CLARK_YANG
        ? stage.largestVariance(leader)
        : IntStream.range(0, values.length)
            .filter(d -> d != leader)
            .mapToDouble(d -> stage.variance(leader, d))
            .sum();
  }

  private long[] counts() {
    long[] counts = new long[study.designs().size()];
    Arrays.fill(counts, (long) size * feed.group());
    return counts;
  }
}
