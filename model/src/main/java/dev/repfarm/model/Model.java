package dev.repfarm.model;

/**
 * A stochastic simulation model. Each replication gets a new instance, made by the constructor that
 * takes no arguments, so fields may hold the replication's state. Static fields must not.
 */
@FunctionalInterface
public interface Model {
  /**
   * Declares the parameters, inputs and outputs, and schedules the first events. A model without
   * events computes its outputs here.
   *
   * @param run the replication to set up
   */
  void build(Run run);

  /**
   * Says what is modelled, for lists of models.
   *
   * @return one sentence; empty unless overridden
   */
  default String help() {
    return "";
  }
}
