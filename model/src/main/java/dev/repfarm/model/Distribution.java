package dev.repfarm.model;

/**
 * A probability distribution, drawn from by inversion. {@link Distributions} has the usual ones.
 *
 * <p>An implementation must be immutable. To give the same result on every machine it must use
 * {@link StrictMath} where {@link Math} is allowed to round differently.
 */
public interface Distribution {
  /** The least value whose cumulative probability reaches {@code u}, for 0 &lt; u &lt; 1. */
  double quantile(double u);

  /** The exact mean. Where the quantiles belie it, the input's control is centred on theirs. */
  double mean();

  /** The exact variance. Where it is infinite, or NaN for unknown, the input gives no control. */
  double variance();
}
