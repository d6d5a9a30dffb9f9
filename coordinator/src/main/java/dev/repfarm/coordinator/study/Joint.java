package dev.repfarm.coordinator.study;

import dev.repfarm.worker.json.Keyword;
import java.util.Map;

/**
 * How several outputs are estimated at once.
 *
 * @param combinations for each named linear combination, the weight of each output in it
 */
public record Joint(Method method, Map<String, Map<String, Double>> combinations) {
  /** {@code AUTO} takes whichever is narrower. */
  public enum Method implements Keyword {
    AUTO,
    HOTELLING,
    BONFERRONI
  }
}
