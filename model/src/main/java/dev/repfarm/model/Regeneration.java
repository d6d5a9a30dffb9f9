package dev.repfarm.model;

/** Marks the moments from which a model's future is independent of its past, and always alike. */
public interface Regeneration {
  /**
   * Ends one cycle and begins the next, as when a customer arrives to an empty system. Call it
   * before drawing or recording anything that belongs to the new cycle.
   *
   * @return whether the study uses the cycles. If so, a model that has exponential times under way
   *     should now draw them afresh, so that no draw of one cycle reaches into the next
   */
  boolean mark();
}
