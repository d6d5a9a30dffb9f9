package dev.repfarm.study.constraints;

import dev.repfarm.study.procedure.Evidence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How designs put each other out. Only one that meets every constraint may do so. */
interface Race {
  /**
   * The designs to run next, of those that the limit on replications leaves open; none once it is
   * over.
   */
  List<Contender> wanted(long limit);

  /** Takes in what these designs were last asked for. */
  void look(Evidence evidence, List<Contender> sampled);

  /** The best design so far that meets the constraints, or null. */
  @Nullable Contender leader();

  /** About how many observations the contenders will have had when they are told apart. */
  default double forecast() {
    return 0;
  }

  default boolean hasSkipped() {
    return false;
  }
}
