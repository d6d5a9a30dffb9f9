package dev.repfarm.stats.tails;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * The values of given ranks in a sample, exactly and in bounded memory. A small sample is sorted; a
 * large one is read four times, each settling 16 bits of every answer.
 */
public final class OrderStatistics {
  private static final int MOST_SORTED = 1 << 21;
  private static final int DIGIT_BITS = 16;

  private final Consumer<DoubleConsumer> sample;
  private final int mostSorted;
  private double[] held = new double[64];
  private long count;

  /** The sample hands over the same values each time that it is called. NaN is left out. */
  public OrderStatistics(Consumer<DoubleConsumer> sample) {
    this(sample, MOST_SORTED);
  }

  OrderStatistics(Consumer<DoubleConsumer> sample, int mostSorted) {
    this.sample = sample;
    this.mostSorted = mostSorted;
    sample.accept(this::hold);
    held = Arrays.copyOf(held, count <= mostSorted ? (int) count : 0);
    Arrays.sort(held);
  }

  public long count() {
    return count;
  }

  /** The values of these ranks, counted from 1; NaN for a rank that the sample lacks. */
  public double[] at(long... ranks) {
    long[] keys = count <= mostSorted ? null : keysAt(ranks);
    double[] values = new double[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      if (ranks[i] < 1 || ranks[i] > count) {
        values[i] = Double.NaN;
      } else {
        values[i] = keys == null ? held[(int) ranks[i] - 1] : valueOf(keys[i]);
      }
    }
    return values;
  }

  private void hold(double value) {
    if (!Double.isNaN(value) && count++ < mostSorted) {
      if (count > held.length) {
        held = Arrays.copyOf(held, 2 * held.length);
      }
      held[(int) count - 1] = value;
    }
  }

  private long[] keysAt(long[] ranks) {
    long[] keys = new long[ranks.length];
    long[] left = Arrays.stream(ranks).map(rank -> Math.min(rank, count)).toArray();
    for (int shift = Long.SIZE - DIGIT_BITS; shift >= 0; shift -= DIGIT_BITS) {
      long[] prefixes = Arrays.stream(keys).sorted().distinct().toArray();
      long[][] tallies = tally(prefixes, shift);
      for (int i = 0; i < keys.length; i++) {
        long[] tally = tallies[Arrays.binarySearch(prefixes, keys[i])];
        int digit = 0;
        while (left[i] > tally[digit]) {
          left[i] -= tally[digit++];
        }
        keys[i] |= (long) digit << shift;
      }
    }
    return keys;
  }

  /** For each prefix, how often each digit follows it. */
  private long[][] tally(long[] prefixes, int shift) {
    long settled = -(1L << DIGIT_BITS) << shift;
    long[][] tallies = new long[prefixes.length][1 << DIGIT_BITS];
    sample.accept(
        value -> {
          long key = keyOf(value);
          int prefix = Arrays.binarySearch(prefixes, key & settled);
          if (prefix >= 0 && !Double.isNaN(value)) {
            tallies[prefix][(int) ((key & ~settled) >>> shift)]++;
          }
        });
    return tallies;
  }

  /** Bits whose unsigned order is that of the values. */
  private static long keyOf(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits < 0 ? ~bits : bits | Long.MIN_VALUE;
  }

  private static double valueOf(long key) {
    return Double.longBitsToDouble(key < 0 ? key & Long.MAX_VALUE : ~key);
  }
}
