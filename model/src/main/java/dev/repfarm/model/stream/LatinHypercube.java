package dev.repfarm.model.stream;

/** Every draw of every input deals the strata to the members by a shuffle of its own. */
record LatinHypercube(int size) implements Grouping {
  @Override
  public Uniforms member(long key, int member) {
    long width = Uniforms.CELLS / size;
    return new Uniforms() {
      @Override
      long cell(long index) {
        long drawKey = SplitMix.word(key, index);
        return Strata.jitter(drawKey, member, Strata.shuffle(drawKey, member, size), width);
      }
    };
  }
}
