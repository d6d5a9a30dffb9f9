package dev.repfarm.model.draws;

/** A part of a system's state by which a draw can be weighed: a resource, or a level. */
public interface Gauge {
  String name();

  /**
   * The work that a resource has left, or the number there where that is unknown; a level's value.
   */
  double load();

  /** 1 while every server is taken, or a level has run out, and otherwise 0. */
  double atLimit();
}
