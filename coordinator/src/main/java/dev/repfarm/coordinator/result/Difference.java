package dev.repfarm.coordinator.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mean of an output under design {@code a} less its mean under {@code b}, the later design. */
public record Difference(
    String output,
    String a,
    String b,
    @Nullable Double mean,
    @Nullable Double low,
    @Nullable Double high,
    @Nullable Double stdError,
    @Nullable Double df,
    String method,
    List<String> controls,
    List<Saving> savings) {}
