package dev.repfarm.model.numeric;

/** A distribution that may list a few outcomes, any of which can matter however small its value. */
public interface Categories {
  /** The least likely outcome, or NaN if there are too many to count as categories. */
  double rarest();
}
