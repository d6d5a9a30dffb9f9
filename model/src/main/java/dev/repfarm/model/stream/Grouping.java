package dev.repfarm.model.stream;

/**
 * A sampling scheme: how the members of a group of replications share an input's key. Taken alone,
 * every member has independent uniforms, so no scheme can bias a model.
 */
public interface Grouping {
  /** Groups of one. */
  Grouping INDEPENDENT = rotation(1, false);

  /** The replications in a group. */
  int size();

  /** The uniforms of one member, counted from 0, which need none of the others'. */
  Uniforms member(long key, int member);

  /** Evenly spaced shifts modulo 1, each with its mirror image if reflected. One is antithetic. */
  static Grouping rotation(int shifts, boolean reflected) {
    return new Rotation(shifts, reflected);
  }

  /** Each draw falls once into each of {@code size} equal strata. */
  static Grouping latinHypercube(int size) {
    return new LatinHypercube(size);
  }

  /**
   * Scrambled Sobol points.
   *
   * @param directions for each dimension, a direction number for each bit of {@code size - 1}, with
   *     its first binary digit in the lowest bit
   */
  static Grouping sobol(int size, int[][] directions) {
    return new Sobol(size, directions);
  }
}
