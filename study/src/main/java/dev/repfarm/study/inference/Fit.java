package dev.repfarm.study.inference;

import dev.repfarm.study.definition.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that is estimated of one design, or one difference.
 *
 * @param replications how many it rests on, missing ones included
 * @param joint the same estimates, with their covariances
 * @param offCentre the controls that were left out because their mean is plainly not zero
 * @param perValue by output, what weighting would add to its mean
 * @param coefficients by output and control, for a design
 */
public record Fit(
    long replications,
    long skipped,
    Map<String, Measure> measures,
    JointSample joint,
    List<String> offCentre,
    Map<String, Double> perValue,
    Map<String, Map<String, Double>> coefficients) {
  public Fit(
      long replications,
      long skipped,
      Map<String, Measure> measures,
      JointSample joint,
      List<String> offCentre) {
    this(replications, skipped, measures, joint, offCentre, Map.of(), Map.of());
  }

  public static final Fit NOTHING =
      new Fit(
          0,
          0,
          Map.of(),
          new JointSample(List.of(), new double[0], new double[0][], 0, "replications"),
          List.of());

  /** The first design of the pair, which this is, less the second, which is independent of it. */
  public Fit minus(Fit other, Study study, Pairing.Pair pair) {
    Map<String, Measure> differences = new LinkedHashMap<>();
    measures.forEach(
        (output, a) -> {
          Measure b = other.measures.get(output);
          if (b != null) {
            differences.put(
                output, a.minus(b, study, study.designName(pair.a()), study.designName(pair.b())));
          }
        });
    List<String> outputs = List.copyOf(differences.keySet());
    JointSample both = joint.of(outputs).minus(other.joint.of(outputs));
    return new Fit(Math.min(replications, other.replications), 0, differences, both, List.of());
  }
}
