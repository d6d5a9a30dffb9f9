package dev.repfarm.coordinator.steady;

import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.stats.warmup.InitialBias;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that was found of one output of one design.
 *
 * @param beforeNullEffects the fit with the ordinary controls alone
 * @param bias null where it could not be tested
 * @param offCentre the controls that were left out because their mean is plainly not zero
 */
record Fit(
    Output output,
    Controlled crude,
    Controlled beforeNullEffects,
    Controlled controlled,
    Batching batching,
    @Nullable InitialBias bias,
    List<String> offCentre) {}
