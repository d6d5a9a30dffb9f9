package dev.repfarm.study.batching;

import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.stats.warmup.InitialBias;
import dev.repfarm.study.sample.OutputCells;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that was found of one output of one design.
 *
 * @param beforeNullEffects the fit with the ordinary controls alone
 * @param bias null where it could not be tested
 * @param offCentre the controls that were left out because their mean is plainly not zero
 */
public record CellFit(
    OutputCells output,
    ControlledCells crude,
    ControlledCells beforeNullEffects,
    ControlledCells controlled,
    Batching batching,
    @Nullable InitialBias bias,
    List<String> offCentre) {

  /** Whether the start of the runs differs from their rest, by a test at this level. */
  public boolean isBiased(double level) {
    return bias != null && bias.shows(level);
  }
}
