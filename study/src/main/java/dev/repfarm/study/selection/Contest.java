package dev.repfarm.study.selection;

import dev.repfarm.stats.tails.Bounds;
import java.util.List;
import java.util.function.Supplier;

/** What a selection does after its first stage. It counts in observations, and larger is better. */
interface Contest {
  /** The observations that each design must have before the next decision. */
  long[] sizes();

  /** What will probably be wanted after that; 0 for a design of which nothing will. */
  long[] ahead();

  /** A guess at the observations of all designs in the end. */
  double forecast();

  /** Takes the means at {@link #sizes}, and says whether the contest goes on. */
  boolean decide(double[] means);

  /**
   * Where things stand.
   *
   * @param meansAt gives the means at the common number of observations, up to {@link #sizes}, that
   *     has come in; asked only by a contest that can use them between decisions
   */
  Table table(Supplier<Interim> meansAt);

  /** Means over at least so many observations of each design. */
  @SuppressWarnings("ArrayRecordComponent")
  record Interim(double[] means, long observations) {}

  /**
   * The state of a contest.
   *
   * @param required the most observations that a design needs, or -1 while that is unknown
   * @param bounds against the best of the others; empty while there are none
   * @param droppedAt the observations after which each design was ruled out, or 0
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Table(
      boolean decided,
      int leader,
      long required,
      double[] means,
      int[] contenders,
      List<Bounds> bounds,
      long[] droppedAt) {}
}
