package dev.repfarm.model.kernel;

import dev.repfarm.model.Control;

/** A control: the sum of deviations from a known mean, since the last cut. */
class Deviations implements Control {
  final String name;
  boolean isControl = true;
  double sum;

  Deviations(String name) {
    this.name = name;
  }

  @Override
  public void add(double deviation) {
    sum += Accumulator.finite(name, deviation);
  }

  /** Whether {@link #centredSquare} is known. */
  boolean hasSquare() {
    return false;
  }

  /** The square of the sum, less its expectation. */
  double centredSquare() {
    return 0;
  }

  void restart() {
    sum = 0;
  }

  /** The model has been built, and is about to run. */
  void built() {}

  /** Tells the row that is being closed what the sum alone does not show. */
  void noteExtras(RecordedRows row) {}
}
