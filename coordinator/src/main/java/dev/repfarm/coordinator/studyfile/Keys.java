package dev.repfarm.coordinator.studyfile;

import java.util.List;

/** The keys of each map in a study file. A test holds the published schema to these. */
final class Keys {
  static final List<String> STUDY =
      List.of(
          "$schema",
          "name",
          "model",
          "parameters",
          "designs",
          "grid",
          "seed",
          "outputs",
          "confidence",
          "replications",
          "precision",
          "sampling",
          "common_random_numbers",
          "controls",
          "companion",
          "steady_state",
          "select",
          "compare",
          "joint",
          "quantiles",
          "probabilities",
          "limits",
          "on_failure");
  static final List<String> MODEL =
      List.of("java", "class", "process", "command", "network", "files");
  static final List<String> RANGE = List.of("from", "to", "step");
  static final List<String> PRECISION = List.of("relative", "absolute", "of", "outputs");
  static final List<String> SAMPLING = List.of("scheme", "group");
  static final List<String> CONTROLS =
      List.of("use", "names", "coefficient", "jackknife", "quadratic");
  static final List<String> COMPANION = List.of("model", "parameters", "output", "mean");
  static final List<String> STEADY_STATE =
      List.of(
          "method",
          "length",
          "warmup",
          "batches",
          "interval",
          "batch_choice",
          "test_level",
          "null_effects",
          "correction");
  static final List<String> SELECT =
      List.of("output", "goal", "delta", "probability", "first_stage", "procedure");
  static final List<String> COMPARE = List.of("with", "baseline", "together", "pooled");
  static final List<String> JOINT = List.of("method", "combinations");
  static final List<String> PROBABILITY = List.of("output", "above", "below");
  static final List<String> LIMITS = List.of("replications", "length", "time", "replication_time");

  private Keys() {}
}
