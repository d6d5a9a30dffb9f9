package dev.repfarm.coordinator.study;

import dev.repfarm.worker.json.Keyword;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How control variates are chosen and applied.
 *
 * @param names the only candidates; empty for all that the model offers
 * @param coefficient one fixed for every control, or null to estimate them
 */
public record Controls(
    Choice use,
    List<String> names,
    @Nullable Double coefficient,
    boolean jackknife,
    boolean quadratic) {
  /** How to choose among the candidates. */
  public enum Choice implements Keyword {
    AUTO,
    NONE,
    ALL,
    STEPWISE,
    MARGINAL
  }
}
