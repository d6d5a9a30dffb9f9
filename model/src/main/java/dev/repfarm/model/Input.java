package dev.repfarm.model;

/** A named stream of independent draws from one distribution. Each draw takes one uniform. */
public interface Input {
  /** The next draw. */
  double next();

  /** The next draw of a distribution of whole numbers, such as Poisson's. */
  int nextInt();

  /** Whether the next draw is other than 0: for a Bernoulli input, whether the thing happens. */
  default boolean happens() {
    return next() != 0;
  }

  /**
   * The draw that belongs to one visit of one entity, whenever it is asked for. Designs that serve
   * customers in different orders thus still give each customer the same numbers.
   *
   * <p>Asking for a pair again gives the same draw, which counts once in the input's control. Do
   * not also call {@link #next}, whose draws are those of visit 0 of entities 0, 1, 2 and so on.
   */
  double drawFor(long entity, long visit);

  /**
   * Keeps this input from serving as a control.
   *
   * @return this input
   */
  Input withoutControl();
}
