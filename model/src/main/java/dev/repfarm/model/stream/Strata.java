package dev.repfarm.model.stream;

/**
 * What the stratified schemes share: shuffles that are computed one place at a time, and jitter.
 */
final class Strata {
  private static final int ROUNDS = 4;

  private Strata() {}

  /** The bits that the numbers below {@code size} need. */
  static int bits(int size) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
  }

  /**
   * Where the permutation that the key names sends a member. The rounds permute the numbers below a
   * power of two, and repeat until they land below the size. The last shift makes every place
   * equally likely, however well the rounds mix.
   */
  static int shuffle(long key, int member, int size) {
    int bits = bits(size);
    long mask = (1L << bits) - 1;
    long x = member;
    do {
      for (int round = 0; round < ROUNDS; round++) {
        long word = SplitMix.word(key, round);
        x = (x * (word | 1) + (word >>> 32)) & mask;
        x ^= x >>> (bits / 2 + 1);
      }
    } while (x >= size);
    long wrapped = x + below(SplitMix.word(key, ROUNDS), size) - size;
    return (int) (wrapped + (size & (wrapped >> 63))); // modulo the size, without dividing
  }

  /** A cell within a stratum {@code width} cells wide, chosen afresh for each member. */
  static long jitter(long key, int member, int stratum, long width) {
    return stratum * width + below(SplitMix.word(key, ROUNDS + 1L + member), width);
  }

  /** The top 63 bits of the word, as a fraction, times the bound, rounded down. */
  private static long below(long word, long bound) {
    return Math.multiplyHigh(word >>> 1, 2 * bound);
  }
}
