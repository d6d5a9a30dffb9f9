package dev.repfarm.coordinator.study;

import dev.repfarm.worker.json.Keyword;

/** A request to pick, with this probability, the best design or one within delta of it. */
public record Select(
    String output, Goal goal, double delta, double probability, int firstStage, Method procedure) {
  /** The selection procedure. */
  public enum Method implements Keyword {
    CLARK_YANG,
    KIM_NELSON,
    DUDEWICZ_DALAL,
    CLARK_YANG_1987
  }
}
