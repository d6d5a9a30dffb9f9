package dev.repfarm.stats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** The worked answers in {@code steady-state.json}, and series whose theory is known. */
public final class SteadyReference {
  private static final JsonNode ROOT = load();

  private SteadyReference() {}

  public static JsonNode node(String path) {
    return ROOT.requiredAt(path);
  }

  public static double number(String path) {
    return node(path).doubleValue();
  }

  public static double[] vector(String path) {
    return IntStream.range(0, node(path).size()).mapToDouble(i -> number(path + "/" + i)).toArray();
  }

  /** The columns of a table that is written row by row. */
  public static double[][] columns(String path) {
    double[][] columns = new double[node(path + "/0").size()][];
    Arrays.setAll(
        columns,
        c ->
            IntStream.range(0, node(path).size())
                .mapToDouble(r -> number(path + "/" + r + "/" + c))
                .toArray());
    return columns;
  }

  /** A stationary autoregression of mean 0 and variance 1. */
  public static double[] autoregression(Random random, double alpha, int length) {
    double[] series = new double[length];
    Arrays.setAll(
        series,
        i ->
            i == 0
                ? random.nextGaussian()
                : alpha * series[i - 1] + Math.sqrt(1 - alpha * alpha) * random.nextGaussian());
    return series;
  }

  /** Three and a half standard errors of a rate measured in so many trials. */
  public static double tolerance(double rate, int trials) {
    return 3.5 * Math.sqrt(rate * (1 - rate) / trials);
  }

  private static JsonNode load() {
    try (InputStream in = SteadyReference.class.getResourceAsStream("/steady-state.json")) {
      return new ObjectMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
