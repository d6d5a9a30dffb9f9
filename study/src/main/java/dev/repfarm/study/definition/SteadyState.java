package dev.repfarm.study.definition;

import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ValueType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How to estimate the long-run behaviour of a model that does not end by itself.
 *
 * @param length simulated time, or null to let the procedure choose; so too warmup and batches
 * @param testLevel the level of the tests for independence, normality and remaining bias
 */
public record SteadyState(
    Method method,
    @Nullable Double length,
    @Nullable Double warmup,
    @Nullable Integer batches,
    Basis interval,
    BatchChoice batchChoice,
    double testLevel,
    NullEffects nullEffects,
    Correction correction) {
  private static final KeyTable KEYS = new KeyTable();
  private static final Key<Method> METHOD =
      KEYS.withDefault("method", ValueType.keyword(Method.class), "replications")
          .help("What serves as an observation.");
  private static final Key<Double> LENGTH =
      KEYS.withDefault("length", ValueType.POSITIVE.orAuto(), "auto")
          .help(
              "Simulated time of one run, with its warm-up. For cycles, the total over a design's runs.");
  private static final Key<Double> WARMUP =
      KEYS.withDefault(
              "warmup", ValueType.number(time -> time >= 0, "0 or more, or auto").orAuto(), "auto")
          .help("Time discarded from each run.");
  private static final Key<Long> BATCHES =
      KEYS.withDefault("batches", ValueType.whole(2, 4_096).orAuto(), "auto")
          .help("Batch means: the batches in each run, which are then tested but never regrouped.");
  private static final Key<Basis> INTERVAL =
      KEYS.withDefault("interval", ValueType.keyword(Basis.class), "batch-means")
          .help("Batch means: the components from which the variance comes.");
  private static final Key<BatchChoice> BATCH_CHOICE =
      KEYS.withDefault("batch_choice", ValueType.keyword(BatchChoice.class), "tests")
          .help("Batch means: how their number is chosen.");
  private static final Key<Double> TEST_LEVEL =
      KEYS.withDefault(
              "test_level",
              ValueType.number(level -> level > 0 && level < 0.5, "between 0 and 0.5, as in 0.05"),
              "0.05")
          .help("Of the tests for independence, normality and bias.");
  private static final Key<NullEffects> NULL_EFFECTS =
      KEYS.withDefault("null_effects", ValueType.keyword(NullEffects.class), "none")
          .help("Which act as controls; not for cycles.");
  private static final Key<Correction> CORRECTION =
      KEYS.withDefault("correction", ValueType.keyword(Correction.class), "none")
          .help("For the bias of a ratio; not for batch means.");

  static final ValueType<SteadyState> TYPE = KEYS.section(SteadyState.class, SteadyState::read);

  /** What serves as an independent observation. */
  public enum Method implements Keyword {
    REPLICATIONS,
    BATCH_MEANS,
    REGENERATIVE
  }

  /** The components of a run from which its variance is estimated. */
  public enum Basis implements Keyword {
    BATCH_MEANS,
    WALSH,
    FOURIER
  }

  /** How the number of batches is chosen. */
  public enum BatchChoice implements Keyword {
    TESTS,
    WALSH
  }

  /** Which null effects act as controls. */
  public enum NullEffects implements Keyword {
    NONE,
    INTERNAL,
    EXTERNAL,
    INDIRECT
  }

  /** The correction for the bias of a ratio of cycle sums. */
  public enum Correction implements Keyword {
    NONE,
    JACKKNIFE,
    TIN
  }

  private static SteadyState read(KeyTable.Given given) {
    Double length = given.find(LENGTH);
    Double warmup = given.find(WARMUP);
    Long batches = given.find(BATCHES);
    if (length != null && warmup != null && warmup >= length) {
      throw given
          .field()
          .get(WARMUP)
          .fault(
              "The warm-up is part of the length, and leaves nothing of it. Shorten the warm-up or raise the length.");
    }
    return new SteadyState(
        given.get(METHOD),
        length,
        warmup,
        batches == null ? null : batches.intValue(),
        given.get(INTERVAL),
        given.get(BATCH_CHOICE),
        given.get(TEST_LEVEL),
        given.get(NULL_EFFECTS),
        given.get(CORRECTION));
  }

  /** Batch means of one run that was made elsewhere. */
  public static SteadyState ofSeries(
      @Nullable Double warmup, @Nullable Integer batches, Basis interval) {
    double level = Objects.requireNonNull(TEST_LEVEL.defaultValue());
    return new SteadyState(
        Method.BATCH_MEANS,
        null,
        warmup,
        batches,
        interval,
        BatchChoice.TESTS,
        level,
        NullEffects.NONE,
        Correction.NONE);
  }
}
