package dev.repfarm.study.inference;

import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The confidence that intervals about a picked design need. It was picked for its luck among those
 * near it, so its intervals hold as stated only if all of theirs would hold together.
 */
final class PickedDesign {
  private final int pick;
  private final double error;

  /** The designs that luck could have put first, the pick among them. */
  private int near = 1;

  PickedDesign(Study study, Fits fits, Pairing pairing) {
    pick = study.question().picksBest() ? pairing.best() : -1;
    error = 1 - study.confidence();
    if (pick < 0) {
      return;
    }
    List<String> outputs = Select.of(study).outputs();
    Set<Pairing.Pair> compared = new HashSet<>(pairing.pairs());
    double reach = Critical.normal(error / study.designs().size()) + 1;
    for (int d = 0; d < study.designs().size(); d++) {
      Pairing.Pair pair = new Pairing.Pair(Math.min(d, pick), Math.max(d, pick));
      for (String output : d == pick ? List.<String>of() : outputs) {
        MeanEstimate gap =
            compared.contains(pair)
                ? best(fits.difference(pair), output)
                : MeanEstimate.welch(best(fits.design(d), output), best(fits.design(pick), output));
        // Against a limit, common numbers do not cancel luck.
        double luck =
            output.equals(outputs.get(0))
                ? gap.stdError()
                : best(fits.design(pick), output).stdError();
        if (Math.abs(gap.mean()) < reach * luck) {
          near++;
          break;
        }
      }
    }
  }

  private static MeanEstimate best(Fit fit, String output) {
    return fit.measures().getOrDefault(output, Measure.NOTHING).best();
  }

  double confidenceOf(int design) {
    return 1 - error / (design == pick ? near : 1);
  }

  double confidenceOf(Pairing.Pair pair) {
    boolean ofPick = pair.a() == pick || pair.b() == pick;
    return 1 - error / (ofPick ? Math.max(near, near * (near - 1.0) / 2) : 1);
  }
}
