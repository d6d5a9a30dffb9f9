package dev.repfarm.coordinator.estimation;

import dev.repfarm.coordinator.sample.Feed;
import dev.repfarm.coordinator.study.Controls;
import dev.repfarm.stats.controls.ControlChoice;
import dev.repfarm.stats.controls.ControlledMean;
import dev.repfarm.stats.estimation.Moments;

/** Applies a study's {@code controls} key. */
public final class Controlling {
  private Controlling() {}

  /** Whether the study lets a control of this name be used. */
  public static boolean admits(Controls controls, String name) {
    return Feed.admits(controls, name);
  }

  /** The mean of the response column, with the controls that the study takes of the candidates. */
  public static ControlledMean fit(
      Controls controls, Moments moments, int response, int[] candidates) {
    if (controls.coefficient() != null && controls.use() != Controls.Choice.NONE) {
      return ControlledMean.fixed(moments, response, candidates, controls.coefficient());
    }
    ControlChoice choice =
        switch (controls.use()) {
          case AUTO -> ControlChoice.AUTO;
          case NONE -> ControlChoice.NONE;
          case ALL -> ControlChoice.ALL;
          case STEPWISE -> ControlChoice.STEPWISE;
          case MARGINAL -> ControlChoice.MARGINAL;
        };
    return choice.fit(moments, response, candidates);
  }
}
