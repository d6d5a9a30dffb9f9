package dev.repfarm.protocol.task;

import dev.repfarm.protocol.names.Keyword;

/**
 * How the uniforms of neighbouring replications are related. Replications {@code g * group} up to
 * {@code (g + 1) * group} form group g, and only groups are independent.
 */
public record Sampling(Scheme scheme, int group) {
  public static final Sampling INDEPENDENT = new Sampling(Scheme.INDEPENDENT, 1);
  public static final Sampling ANTITHETIC = new Sampling(Scheme.ANTITHETIC, 2);

  /** The transform that ties a group together. */
  public enum Scheme implements Keyword {
    INDEPENDENT,
    ANTITHETIC,
    ROTATION,
    ROTATION_ANTITHETIC,
    LATIN_HYPERCUBE,
    SOBOL
  }
}
