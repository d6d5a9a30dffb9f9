package dev.repfarm.study.result;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one technique bought.
 *
 * @param technique a sampling scheme, {@code controls}, {@code common-random-numbers} or {@code
 *     null-effects}
 * @param factor the variance without it over the variance with it, at equal cost, pilots included;
 *     below 1 where it hurt
 * @param crudeReplications the crude replications that would give the precision reached with this
 *     technique and those listed before it
 * @param correlation what antithetic pairs or common random numbers achieved; otherwise null
 */
public record Saving(
    String technique,
    @Nullable Double factor,
    @Nullable Double crudeReplications,
    @Nullable Double correlation) {

  public static final String COMMON_NUMBERS = "common-random-numbers";

  /** The same account, with the pilots charged to the last technique. */
  static List<Saving> netOfPilots(List<Saving> gross, double share) {
    List<Saving> net = new ArrayList<>(gross);
    Saving last = net.remove(net.size() - 1);
    net.add(
        new Saving(
            last.technique,
            Known.or(Known.orNaN(last.factor) * share),
            last.crudeReplications,
            last.correlation));
    return net;
  }
}
