package dev.repfarm.study.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** Hotelling's test that two designs differ in at least one output. */
public record JointTest(
    String a,
    String b,
    @Nullable Double statistic,
    @Nullable Double bound,
    @Nullable @JsonProperty("p_value") Double pValue,
    boolean differ) {}
