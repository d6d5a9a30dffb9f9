package dev.repfarm.coordinator.study;

import dev.repfarm.worker.task.ModelSource;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A simpler model, run on the same uniforms, whose output serves as an external control.
 *
 * @param mean that output's known mean; null where only its null effects are used
 */
public record Companion(
    ModelSource model, Map<String, Object> parameters, String output, @Nullable Double mean) {}
