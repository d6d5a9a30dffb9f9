package dev.repfarm.model;

/** The average over time of a quantity, such as a stock. It keeps its value across the warm-up. */
public interface Level extends Recorder {
  /** The value now. */
  double value();

  /** Gives the quantity a finite value from now on. */
  void set(double value);

  /** Raises the quantity, or lowers it by a negative change. */
  default void add(double change) {
    set(value() + change);
  }
}
