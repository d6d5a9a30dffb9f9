package dev.repfarm.coordinator.estimation;

import dev.repfarm.coordinator.joint.JointSample;
import dev.repfarm.coordinator.sample.Stretch;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that is estimated of one design, or one difference.
 *
 * @param replications how many it rests on, missing ones included
 * @param joint the same estimates, with their covariances
 * @param offCentre the controls that were left out because their mean is plainly not zero
 */
public record Fit(
    long replications,
    long skipped,
    Map<String, Measure> measures,
    JointSample joint,
    List<String> offCentre) {
  static final Fit NOTHING =
      new Fit(
          0,
          0,
          Map.of(),
          new JointSample(List.of(), new double[0], new double[0][], 0, "replications"),
          List.of());

  /** This design less another that is independent of it. */
  Fit minus(Fit other, boolean pooled, String name, String otherName) {
    Map<String, Measure> differences = new LinkedHashMap<>();
    measures.forEach(
        (output, a) -> {
          Measure b = other.measures.get(output);
          if (b != null) {
            List<String> controls =
                Stream.concat(
                        a.controls().stream().map(control -> Stretch.nameIn(control, name)),
                        b.controls().stream().map(control -> Stretch.nameIn(control, otherName)))
                    .toList();
            differences.put(output, a.minus(b, pooled, controls));
          }
        });
    List<String> outputs = List.copyOf(differences.keySet());
    int[] here = outputs.stream().mapToInt(joint.outputs()::indexOf).toArray();
    int[] there = outputs.stream().mapToInt(other.joint.outputs()::indexOf).toArray();
    double[][] covariance = new double[here.length][here.length];
    for (int i = 0; i < here.length; i++) {
      for (int j = 0; j < here.length; j++) {
        covariance[i][j] =
            joint.covariance()[here[i]][here[j]] + other.joint.covariance()[there[i]][there[j]];
      }
    }
    double[] centre =
        differences.values().stream().mapToDouble(measure -> measure.best().mean()).toArray();
    // The smaller of the two degrees of freedom is safe whatever the two covariances are.
    JointSample both =
        new JointSample(
            outputs, centre, covariance, Math.min(joint.df(), other.joint.df()), joint.unit());
    return new Fit(Math.min(replications, other.replications), 0, differences, both, List.of());
  }
}
