package dev.repfarm.study.search;

import java.util.List;

/**
 * By how much a design is asked to clear its limits.
 *
 * @param errors standard errors on top, since luck moves all of a round's designs one way
 */
record Margin(double tolerances, double errors) {
  static final Margin NONE = new Margin(0, 0);
  static final Margin AIM = new Margin(0.5, 0);
  static final Margin SAFE = new Margin(1, 1);
  static final Margin WIDEST = new Margin(6, 3);

  /** The finalists span these, since no round can tell how near the limit the best design lies. */
  static final List<Margin> LADDER =
      List.of(
          new Margin(1, 0),
          new Margin(0.5, -0.6),
          WIDEST,
          new Margin(0.75, -0.3),
          new Margin(1.5, 0.3),
          new Margin(3, 1),
          new Margin(0, -1.5),
          new Margin(2, 0.6),
          new Margin(4, 1.6),
          new Margin(0.25, -1));

  /** How far a figure falls short of it. All three are in tolerances. */
  double shortfall(double excess, double error, double mostToAsk) {
    double asked = Math.min(mostToAsk, tolerances + (error > 0 ? errors * error : 0));
    return Math.max(0, excess + asked - 1e-9);
  }
}
