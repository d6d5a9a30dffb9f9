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
    return new Uniforms() {
      @Override
      long cell(long index) {
        return (((SplitMix.word(key, index) >>> 12) + shift) & LAST_CELL) ^ mirror;
      }
    };
  }
}
