package dev.repfarm.study.presentation;

import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.text.Bounded;
import dev.repfarm.study.wording.Label;
import dev.repfarm.study.wording.Units;
import java.util.Optional;

/**
 * How often one replication misses an output's target.
 *
 * @param judged whether anyone has said which side of the target is a miss
 */
public record Risk(String output, Bounded chance, String target, boolean judged) {

  public static Optional<Risk> of(Result result, DesignResult design, String output) {
    Label label = result.labels().get(output);
    Double target = label.target();
    Estimate estimate = design.estimate(output);
    return target == null || estimate.method().equals(Estimate.KNOWN)
        ? Optional.empty()
        : estimate
            .chance(label.better() != Label.Better.HIGHER, target)
            .filter(chance -> chance.mean() != null)
            .map(
                chance ->
                    new Risk(
                        output,
                        chance,
                        result.labels().units(output).stated(target),
                        label.better() != null));
  }

  public String share() {
    return Units.SHARES.level(chance);
  }

  public String range() {
    return Units.SHARES.range(chance);
  }

  /** As in "misses on 43%". */
  public String brief() {
    return (judged ? "misses on " : "above on ") + share();
  }

  /** It completes a sentence about a design. */
  public String predicate() {
    return "%s the target of %s on %s of replications (%s)"
        .formatted(judged ? "misses" : "is above", target, share(), range());
  }
}
