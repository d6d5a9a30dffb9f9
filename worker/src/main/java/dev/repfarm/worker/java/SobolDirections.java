package dev.repfarm.worker.java;

import dev.repfarm.model.numeric.Recent;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** Joe and Kuo's direction numbers, as Commons Math carries them. */
public final class SobolDirections {
  /** The draws of each input that Sobol points cover. */
  public static final int DIMENSIONS = 1000;

  private static final Recent<Integer, int[][]> BY_BITS = new Recent<>(SobolDirections::compute);

  private SobolDirections() {}

  /**
   * For each dimension, a direction number for each bit of {@code group - 1}, with its first binary
   * digit in the lowest bit. The arrays are shared, and must not be changed.
   */
  public static int[][] forGroup(int group) {
    return BY_BITS.get(Integer.SIZE - Integer.numberOfLeadingZeros(group - 1));
  }

  private static int[][] compute(int bits) {
    SobolSequenceGenerator points = new SobolSequenceGenerator(DIMENSIONS);
    int[][] directions = new int[DIMENSIONS][bits];
    for (int bit = 0; bit < bits; bit++) {
      // The generator counts in Gray code, in which this index has the one bit set.
      double[] point = points.skipTo((2 << bit) - 1);
      for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
        directions[dimension][bit] = Integer.reverse((int) (long) (point[dimension] * 0x1p32));
      }
    }
    return directions;
  }
}
