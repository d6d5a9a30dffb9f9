package dev.repfarm.model.numeric;

/**
 * A distribution whose quantile costs less than a virtual call to it. Each has its own copy of the
 * loop, in which the compiler can inline that call.
 */
public interface BlockQuantiles {
  /** Replaces each uniform by its quantile. */
  void invert(double[] uniforms);
}
