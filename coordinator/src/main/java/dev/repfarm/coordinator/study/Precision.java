package dev.repfarm.coordinator.study;

import dev.repfarm.worker.json.Keyword;
import java.util.List;

/**
 * The half-width to reach.
 *
 * @param relative whether it is a fraction of the estimate, and not in the output's units
 * @param outputs those that must reach it; empty for all of the study's
 */
public record Precision(double halfWidth, boolean relative, Target of, List<String> outputs) {
  /** Which intervals must become that narrow. */
  public enum Target implements Keyword {
    OUTPUTS,
    DIFFERENCES
  }
}
