package dev.repfarm.study.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Intervals that hold together, for one design's outputs and the study's linear combinations.
 *
 * @param method how the intervals were made: {@code hotelling} or {@code bonferroni}
 * @param centre with {@code covariance} (of the estimates, in the order of {@code outputs}) and
 *     {@code bound}, gives the region: all x with (x - centre)' covariance^-1 (x - centre) at most
 *     bound
 */
public record JointRegion(
    String method,
    Map<String, Interval> intervals,
    Map<String, Interval> combinations,
    List<String> outputs,
    List<Double> centre,
    List<List<Double>> covariance,
    @Nullable Double bound) {}
