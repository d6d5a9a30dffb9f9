package dev.repfarm.study.constraints;

import dev.repfarm.stats.estimation.Guard;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.selection.Boundary;
import dev.repfarm.study.definition.Constraint;
import dev.repfarm.study.definition.Controls;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.selection.SecondTry;
import dev.repfarm.study.selection.Track;
import dev.repfarm.study.text.Figures;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the tests of one constrained selection share: their boundaries, and what all designs
 * together show of each output.
 *
 * <p>Each test may err with the chance α/(r - 1 + s). Most of that goes to a plain test. The rest
 * is kept for one that begins afresh, with controls fitted to what the plain one saw, so controls
 * need no pilot and are taken up only where they pay.
 */
final class Rules {
  private static final int FIRST_STAGE = 50;
  private static final int FEWEST_GROUPS = 20;
  private static final double SHARE_OF_SPREAD = 0.1;

  final int firstSize;
  final double error;
  final Boundary plain;
  final Boundary controlled;
  final boolean mayControl;

  private final List<Constraint> constraints;
  private final double[] tolerances;
  private final Map<String, Double> ranges = new HashMap<>();

  /** By output, the skewness of each design's first stage. */
  private final Map<String, DoubleSummaryStatistics> skews = new HashMap<>();

  Rules(Study study, int group) {
    Select select = Select.of(study);
    constraints = select.subjectTo();
    firstSize =
        Math.max(FEWEST_GROUPS, (Math.max(FIRST_STAGE, select.firstStage()) + group - 1) / group);
    error =
        (1 - select.probability()) / Math.max(1, study.designs().size() - 1 + constraints.size());
    mayControl = study.controls().use() != Controls.Choice.NONE;
    plain = new Boundary(mayControl ? error * SecondTry.FIRST_SHARE : error, firstSize);
    controlled = new Boundary(error * (1 - SecondTry.FIRST_SHARE), firstSize);
    tolerances =
        constraints.stream()
            .mapToDouble(each -> study.derived().fixes(each.output()) ? 0 : each.usualTolerance())
            .toArray();
  }

  double tolerance(int constraint) {
    return tolerances[constraint];
  }

  /**
   * Takes in a track that has grown. A limit of 0, or one on a yes or a no, takes its tolerance
   * from the first that varies.
   */
  void note(String output, Track track, boolean firstStage) {
    boolean firstToVary = range(output) == 0 && track.range() > 0;
    ranges.merge(output, track.range(), Math::max);
    double skewness = track.deviations().skewness(0);
    if (firstStage && !track.isConstant() && Double.isFinite(skewness)) {
      skews.computeIfAbsent(output, unused -> new DoubleSummaryStatistics()).accept(skewness);
    }
    for (int c = 0; c < tolerances.length; c++) {
      if (firstToVary && track.isYesOrNo() && constraints.get(c).output().equals(output)) {
        tolerances[c] = constraints.get(c).toleranceOfAYesOrNo();
      }
      if (tolerances[c] == 0
          && constraints.get(c).output().equals(output)
          && track.variance() > 0) {
        tolerances[c] = Figures.rounded(SHARE_OF_SPREAD * Math.sqrt(track.variance()));
      }
    }
  }

  double range(String output) {
    return ranges.getOrDefault(output, 0.0);
  }

  double usualSkewness(String output) {
    return skews.getOrDefault(output, new DoubleSummaryStatistics()).getAverage();
  }

  /**
   * Some deviations as a boundary takes them.
   *
   * @param way 1 if large values lie on the wrong side, and -1 if small ones do
   */
  static Boundary.Shape shape(
      Moments deviations,
      long count,
      double variance,
      double way,
      double usualSkewness,
      double range) {
    double skewness = way * deviations.skewness(0);
    boolean thin = variance == 0 || Guard.isThin(deviations, 0, range * range);
    double events = variance > 1e-12 * range * range ? (double) count / deviations.kurtosis(0) : 0;
    return new Boundary.Shape(
        count,
        variance,
        skewness * Math.sqrt(variance),
        way * usualSkewness,
        thin ? events : Double.NaN,
        range);
  }
}
