package dev.repfarm.worker.builtin;

import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Distributions.weibull;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.Model;
import dev.repfarm.model.Run;
import java.util.Arrays;
import java.util.List;

/** A project of five activities, whose control is the same project with exponential times. */
final class Pert implements Model {
  private static final List<String> ACTIVITIES = List.of("a", "b", "c", "d", "e");

  /** The scale that gives a Weibull of shape 2 a mean of 1. */
  private static final double SCALE = 2 / Math.sqrt(Math.PI);

  private static final double EXPONENTIAL_MEAN_COMPLETION = 83.0 / 24;

  @Override
  public String help() {
    return "The time to finish a project of five activities, on the paths A-D, A-C-E and B-E.";
  }

  @Override
  public void build(Run run) {
    boolean isWeibull =
        run.choice(
                "times",
                List.of("weibull", "exponential"),
                "Distribution of the activity times, of mean 1")
            .equals("weibull");

    Distribution distribution = isWeibull ? weibull(2, SCALE) : exponential(1);
    double[] times = new double[ACTIVITIES.size()];
    Arrays.setAll(times, i -> run.input(ACTIVITIES.get(i), distribution).next());
    run.output("completion", completion(times));

    if (isWeibull) {
      // Unscaled and squared, such a time is the exponential that the same uniform gives.
      Arrays.setAll(times, i -> (times[i] / SCALE) * (times[i] / SCALE));
      run.control("exponential_network").add(completion(times) - EXPONENTIAL_MEAN_COMPLETION);
    }
  }

  private static double completion(double[] times) {
    double startOfE = Math.max(times[0] + times[2], times[1]);
    return Math.max(times[0] + times[3], startOfE + times[4]);
  }
}
