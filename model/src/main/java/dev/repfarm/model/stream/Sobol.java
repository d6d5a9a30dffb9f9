package dev.repfarm.model.stream;

/**
 * Draw i of an input is dimension i of a Sobol point, and later draws are ordinary ones.
 *
 * <p>Each input deals the points to the members by a shuffle of its own, and each of its dimensions
 * has its own scramble (Owen's Latin supercube). So an input's numbers depend on its name alone, as
 * in every other scheme, and not on which other inputs a design has.
 */
final class Sobol implements Grouping {
  private static final int SCRAMBLE_ROUNDS = 2;

  private final int size;
  private final int bits;
  private final int[][] directions;

  Sobol(int size, int[][] directions) {
    this.size = size;
    this.bits = Strata.bits(size);
    this.directions = directions;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Uniforms member(long key, int member) {
    int point = Strata.shuffle(SplitMix.child(key, -1), member, size);
    return new Uniforms() {
      @Override
      long cell(long index) {
        long drawKey = SplitMix.word(key, index);
        if (index < 0 || index >= directions.length) {
          return SplitMix.word(drawKey, member) >>> 12;
        }
        int stratum = scramble(drawKey, digits(directions[(int) index], point));
        return Strata.jitter(drawKey, member, stratum, Uniforms.CELLS >>> bits);
      }
    };
  }

  private int digits(int[] direction, int point) {
    int digits = 0;
    for (int bit = 0; bit < bits; bit++) {
      digits ^= direction[bit] & -((point >>> bit) & 1);
    }
    return digits;
  }

  /**
   * A nested scramble after Laine and Karras: with the first digit lowest, sums and products let
   * each digit depend only on those before it. The last sum makes every stratum equally likely.
   */
  private int scramble(long key, int digits) {
    long x = digits;
    for (int round = 0; round < SCRAMBLE_ROUNDS; round++) {
      long word = SplitMix.word(key, round);
      x ^= x * (word & ~1L);
      x += word >>> 32;
    }
    return bits == 0 ? 0 : (int) (Long.reverse(x) >>> (Long.SIZE - bits));
  }
}
