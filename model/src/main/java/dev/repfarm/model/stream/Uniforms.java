package dev.repfarm.model.stream;

/**
 * The uniforms of one input in one replication, in any order. Each is the midpoint of one of 2^52
 * equal cells of the unit interval, so it is never 0 or 1, and 1 - u is exact.
 */
public abstract class Uniforms {
  static final long CELLS = 1L << 52;

  static final long ONE_BITS = Double.doubleToRawLongBits(1);

  /** The cell of draw {@code index}. */
  abstract long cell(long index);

  /** Draw {@code index}, counted from 0: exactly (cell + 1/2) / 2^52. */
  public final double at(long index) {
    return lessOne(ONE_BITS | cell(index));
  }

  /** Fills the array with the draws from {@code first} on. */
  public void fill(long first, double[] draws) {
    for (int i = 0; i < draws.length; i++) {
      draws[i] = at(first + i);
    }
  }

  /** Turns the bits of 1 + cell / 2^52 into the cell's midpoint. */
  static double lessOne(long bits) {
    return Double.longBitsToDouble(bits) - (1 - 0x1p-53);
  }
}
