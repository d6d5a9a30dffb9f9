package dev.repfarm.model.stream;

/** Shifts and reflections of one stream. Odd members are the reflected ones. */
record Rotation(int shifts, boolean reflected) implements Grouping {
  private static final long LAST_CELL = Uniforms.CELLS - 1;

  @Override
  public int size() {
    return reflected ? 2 * shifts : shifts;
  }

  @Override
  public Uniforms member(long key, int member) {
    long shift = Uniforms.CELLS / shifts * (reflected ? member / 2 : member);
    long mirror = reflected && member % 2 == 1 ? LAST_CELL : 0;
    return new Member(key, shift, mirror);
  }

  private static final class Member extends Uniforms {
    private final long key;
    private final long shift;
    private final long mirror;

    Member(long key, long shift, long mirror) {
      this.key = key;
      this.shift = shift;
      this.mirror = mirror;
    }

    @Override
    long cell(long index) {
      return (((SplitMix.word(key, index) >>> 12) + shift) & LAST_CELL) ^ mirror;
    }

    @Override
    public void fill(long first, double[] draws) {
      if (shift != 0) {
        super.fill(first, draws);
        return;
      }
      // Independent and antithetic draws, with all that can be left out of the loop left out.
      long flip = ONE_BITS | mirror;
      long state = SplitMix.state(key, first);
      for (int i = 0; i < draws.length; i++, state += SplitMix.GAMMA) {
        draws[i] = lessOne((SplitMix.mix(state) >>> 12) ^ flip);
      }
    }
  }
}
