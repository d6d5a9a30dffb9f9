package dev.repfarm.study.csv;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file of observations. What is null is found from the file.
 *
 * @param wide whether each column is a design, and not an output
 * @param series whether a design's rows are one long run
 * @param columns the only ones to analyze; empty for every numeric one
 * @param controls the known mean of each column that is a control
 * @param headerLine the line that names the columns, or 0 if none does
 */
public record ReadOptions(
    boolean wide,
    boolean unpaired,
    boolean series,
    List<String> columns,
    Map<String, Double> controls,
    @Nullable DecimalMark decimal,
    @Nullable Long headerLine) {}
