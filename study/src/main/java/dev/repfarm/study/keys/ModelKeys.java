package dev.repfarm.study.keys;

import java.math.BigDecimal;

/** The keys under {@code model}, and those of a grid's range. */
public final class ModelKeys {
  public static final KeyTable KEYS = new KeyTable();
  private static final ValueType<Field> WORDS =
      ValueType.unread(new Shape.ListOf(Shape.Plain.TEXT));
  public static final Key<String> JAVA =
      KEYS.optional("java", ValueType.TEXT).help("A source file or a jar.");
  public static final Key<String> CLASS =
      KEYS.optional("class", ValueType.TEXT)
          .help("The model's class, where the file holds several.");
  public static final Key<String> PYTHON =
      KEYS.optional("python", ValueType.TEXT).help("A function, as in `clinic.py:simulate`.");

  public static final Key<String> R =
      KEYS.optional("r", ValueType.TEXT).help("A function, as in `clinic.R:simulate`.");

  public static final Key<String> SEED_ARGUMENT =
      KEYS.optional("seed_argument", ValueType.TEXT)
          .help("The function's argument for the seed; by default, `seed`.");

  public static final Key<Field> PROCESS =
      KEYS.optional("process", WORDS)
          .help("A program that stays alive and speaks JSON lines, with its arguments.");
  public static final Key<Field> COMMAND =
      KEYS.optional("command", WORDS)
          .help("A program that is started for each replication, with its arguments.");
  public static final Key<Field> NETWORK =
      KEYS.optional("network", ValueType.unread(Shape.Plain.NETWORK)).help("A queueing network.");
  public static final Key<Field> FILES =
      KEYS.optional("files", WORDS).help("Further files and folders that travel with the model.");

  public static final Key<Field> TEMPLATES =
      KEYS.optional("templates", WORDS)
          .help("A command's files whose placeholders are filled in for each replication.");

  public static final Key<String> RESULTS =
      KEYS.optional("results", ValueType.TEXT)
          .help("The file that holds a command's outputs, or `\"-\"` for all that it prints.");

  public static final Key<Field> PATTERNS =
      KEYS.optional("patterns", ValueType.unread(new Shape.MapOf(Shape.Plain.TEXT)))
          .help("By output, a regular expression whose group captures it.");

  public static final KeyTable SEED_RANGE = new KeyTable();
  private static final ValueType<Long> SEED = ValueType.whole(0, 1L << 53);
  public static final Key<Long> LEAST_SEED =
      SEED_RANGE.withDefault("from", SEED, "1").help("The least seed.");
  public static final Key<Long> GREATEST_SEED =
      SEED_RANGE.required("to", SEED).help("Give the greatest seed that the program takes.");
  public static final Key<Field> SEEDS =
      KEYS.optional("seeds", ValueType.unread(new Shape.Section(SEED_RANGE)))
          .help("The range of a command's seeds.");

  public static final Key<String> INTERPRETER =
      KEYS.optional("interpreter", ValueType.TEXT)
          .help("In place of `python3` or `Rscript`: a program, or a virtual environment.");

  public static final Key<Field> REQUIRES =
      KEYS.optional("requires", WORDS)
          .help("Packages, as in `[simpy>=4, numpy]`. A worker without them declines.");

  public static final Key<Field> SETUP =
      KEYS.optional("setup", WORDS)
          .help("A command to run once on each worker. What it makes is kept.");

  public static final KeyTable RANGE = new KeyTable();
  private static final ValueType<BigDecimal> EXACT =
      ValueType.plain(BigDecimal.class, Shape.Plain.NUMBER, Field::decimal);
  public static final Key<BigDecimal> FROM =
      RANGE.required("from", EXACT).help("Give the first value of the range.");
  public static final Key<BigDecimal> TO = RANGE.required("to", EXACT).help("Give its last value.");
  public static final Key<BigDecimal> STEP =
      RANGE.withDefault("step", EXACT, "1").help("The distance between its values.");

  public static final Shape SHAPE =
      Shape.either(Shape.Plain.BUILT_IN_MODEL, new Shape.Section(KEYS));
  public static final Shape PARAMETERS = new Shape.MapOf(Shape.Plain.ANY);
  public static final Shape GRID =
      new Shape.MapOf(
          Shape.either(
              Shape.Plain.TEXT, new Shape.ListOf(Shape.Plain.ANY), new Shape.Section(RANGE)));

  private ModelKeys() {}
}
