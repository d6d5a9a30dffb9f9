package dev.repfarm.study.definition;

import dev.repfarm.protocol.formula.Derived;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ModelKeys;
import dev.repfarm.study.keys.Shape;
import dev.repfarm.study.keys.ValueType;
import dev.repfarm.study.space.Search;
import dev.repfarm.study.wording.Labels;
import java.util.List;

/**
 * The keys at the top of a study file. One that is declared here is read, stored and documented.
 */
public final class StudyKeys {
  public static final KeyTable KEYS = new KeyTable();

  public static final Key<Field> SCHEMA =
      KEYS.optional("$schema", ValueType.unread(Shape.Plain.TEXT))
          .help("Where an editor finds the schema.");
  public static final Key<String> NAME =
      KEYS.optional("name", ValueType.TEXT)
          .help("Shown in lists and reports; by default, the file's name.");
  public static final Key<String> DESCRIPTION =
      KEYS.optional("description", ValueType.TEXT)
          .help("The question in your own words, shown above the verdict.");
  public static final Key<Field> MODEL =
      KEYS.required("model", ValueType.unread(ModelKeys.SHAPE))
          .help(
              "Name a built-in model, as in `model: clinic`, or your own, as in `model: {java: Shop.java}`.");
  public static final Key<Field> PARAMETERS =
      KEYS.optional("parameters", ValueType.unread(ModelKeys.PARAMETERS))
          .help("Values for every design, in place of the model's defaults.");
  public static final Key<Field> DESIGNS =
      KEYS.optional(
              "designs",
              ValueType.unread(
                  Shape.either(new Shape.MapOf(ModelKeys.PARAMETERS), Shape.Plain.TEXT)))
          .help(
              "Each name, with the parameters that differ; or a [CSV or xlsx file](analyze.md#designs-from-a-table). With none, there is one design, `default`.");
  public static final Key<Field> GRID =
      KEYS.optional("grid", ValueType.unread(ModelKeys.GRID))
          .help(
              "For each parameter a list or a range. Every combination is a design, named as in `split=3, gap=4.2`, and is crossed with `designs`.");
  public static final Key<Long> SEED =
      KEYS.withDefault("seed", ValueType.whole(Long.MIN_VALUE, Long.MAX_VALUE), "1")
          .help("With the study, it fixes every figure.");
  public static final Key<Derived> DERIVED =
      KEYS.withDefault(
              "derived",
              new ValueType<Derived>(
                  Derived.class,
                  new Shape.MapOf(Shape.Plain.TEXT),
                  (field, model) -> model.derived()),
              "")
          .help(
              "Outputs by [formula](questions.md#outputs-by-formula), as in `{cost: 30 * clerks + 2 * wait}`.");
  public static final Key<List<String>> OUTPUTS =
      KEYS.withDefault("outputs", ValueType.OUTPUT.list(), "")
          .help("Those to report; by default, all. Any that another key names is added.");
  public static final Key<Labels> LABELS =
      KEYS.withDefault("labels", Labels.TYPE, "")
          .help(
              "By output or parameter, how it is shown. They can be [set later](results.md#labels-and-targets).");
  public static final Key<List<String>> WEIGHTED =
      KEYS.withDefault("weighted", ValueType.OUTPUT.list(), "")
          .help(
              "Outputs to average over all their values, such as customers, and not over replications. Steady state always does.");
  public static final Key<Double> CONFIDENCE =
      KEYS.withDefault("confidence", ValueType.ASSURANCE, "0.95").help("Of every interval.");
  public static final Key<Long> REPLICATIONS =
      KEYS.optional("replications", ValueType.REPLICATIONS)
          .help(
              "For each design, rounded up to whole pairs or groups; 100 if nothing else decides. With batch means or cycles, the independent runs.");
  public static final Key<Precision> PRECISION =
      KEYS.optional("precision", Precision.TYPE)
          .help("Runs until the intervals are narrow enough.");
  public static final Key<SamplingChoice> SAMPLING =
      KEYS.withDefault("sampling", SamplingChoice.TYPE, "independent")
          .help("Ties replications together, so that their errors cancel.");
  public static final Key<Boolean> COMMON_RANDOM_NUMBERS =
      KEYS.withDefault("common_random_numbers", ValueType.FLAG, "true")
          .help("Designs share their random numbers.");
  public static final Key<Controls> CONTROLS =
      KEYS.withDefault("controls", Controls.TYPE, "auto")
          .help("Control variates, which correct for luck that can be measured.");
  public static final Key<Companion> COMPANION =
      KEYS.optional("companion", Companion.TYPE)
          .help("A simpler model, run on the same uniforms, whose output serves as a control.");
  public static final Key<SteadyState> STEADY_STATE =
      KEYS.optional("steady_state", SteadyState.TYPE)
          .help("For a model that does not end by itself.");
  public static final Key<Select> SELECT =
      KEYS.optional("select", Select.TYPE).help("Runs until the best design can be picked.");
  public static final Key<Search> SEARCH =
      KEYS.optional("search", Search.TYPE)
          .help("With `select`, in place of `designs` and `grid`: a space of designs to search.");
  public static final Key<Compare> COMPARE =
      KEYS.withDefault("compare", Compare.TYPE, "")
          .help("Which differences between designs to report.");
  public static final Key<Joint> JOINT =
      KEYS.withDefault("joint", Joint.TYPE, "").help("Several outputs at once.");
  public static final Key<List<Double>> QUANTILES =
      KEYS.withDefault("quantiles", ValueType.FRACTION.list(), "")
          .help("Levels to report for every output, as in `[0.5, 0.9]`.");
  public static final Key<List<Threshold>> PROBABILITIES =
      KEYS.withDefault("probabilities", Threshold.TYPE.list(), "")
          .help("Chances to report, as in `[{output: wait, above: 10}]`.");
  public static final Key<Curves> CURVES =
      KEYS.optional("curves", Curves.TYPE)
          .help("Outputs of a Java model or a network to report over simulated time.");

  public static final Key<Limits> LIMITS =
      KEYS.withDefault("limits", Limits.TYPE, "")
          .help(
              "Caps on what a procedure may ask for. They never cut a size that the study states.");

  private static final List<String> ON_FAILURE = List.of("fail", "skip");
  public static final Key<Boolean> SKIP_FAILURES =
      KEYS.add(
          new Key<>(
              "on_failure",
              ValueType.plain(
                  Boolean.class,
                  new Shape.Words(ON_FAILURE),
                  field -> field.word(ON_FAILURE).equals("skip")),
              "fail",
              false,
              "`skip` goes on past a failed replication, and warns of the bias.",
              "skip_failures"));

  private StudyKeys() {}

  /** Those whose values a study keeps. The others are used up in making its model and designs. */
  public static List<Key<?>> kept() {
    return KEYS.keys().stream().filter(key -> key.type().stored() != Field.class).toList();
  }
}
