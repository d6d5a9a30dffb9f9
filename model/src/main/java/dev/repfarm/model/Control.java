package dev.repfarm.model;

/** A sum whose expectation is exactly zero, and which moves with an output. */
public interface Control {
  /**
   * Adds a quantity less its known mean. The mean must hold given all that has happened so far; a
   * wrong one biases every estimate that uses this control.
   */
  void add(double deviation);
}
