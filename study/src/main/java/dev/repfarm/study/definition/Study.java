package dev.repfarm.study.definition;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.repfarm.protocol.formula.BadFormula;
import dev.repfarm.protocol.formula.Derived;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Wanted;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.keys.Key;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study, checked and with every default filled in. Its JSON is a released format.
 *
 * @param designs those that the user listed, then any that its procedure has added
 * @param listed how many the user listed
 * @param mostDesigns how many there may come to be; programs' seeds depend on it
 * @param values by the name of each of the {@link StudyKeys} that has one
 */
public record Study(
    ModelSource model,
    List<Design> designs,
    int listed,
    int mostDesigns,
    Map<String, Object> values) {

  /** With more designs, state controls would take too much memory to fit. */
  private static final int MOST_FOR_STATES = 200;

  /** A study with every key at its default. */
  public static Study of(String name, ModelSource model, List<Design> designs) {
    Map<String, Object> values = new HashMap<>(Map.of(StudyKeys.NAME.name(), name));
    StudyKeys.kept()
        .forEach(key -> values.computeIfAbsent(key.name(), absent -> key.defaultValue()));
    return new Study(model, designs, designs.size(), designs.size(), Map.copyOf(values));
  }

  /** Reads a stored study. A key that is newer than it takes its default. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static Study fromStored(JsonNode stored) throws IOException {
    ObjectMapper json = Json.mapper();
    List<Design> designs = List.of(json.treeToValue(stored.get("designs"), Design[].class));
    ModelSource model = json.treeToValue(stored.get("model"), ModelSource.class);
    Map<String, Object> values = new HashMap<>(of("", model, designs).values);
    for (Key<?> key : StudyKeys.kept()) {
      if (stored.hasNonNull(key.storedAs())) {
        Object value = json.treeToValue(stored.get(key.storedAs()), key.type().stored());
        values.put(key.name(), value instanceof Object[] items ? List.of(items) : value);
      }
    }
    return new Study(
        model,
        designs,
        stored.path("listed").asInt(designs.size()),
        stored.path("most_designs").asInt(designs.size()),
        Map.copyOf(values));
  }

  @JsonValue
  Map<String, @Nullable Object> stored() {
    Map<String, @Nullable Object> stored = new LinkedHashMap<>();
    stored.put("model", Json.mapper().valueToTree(model));
    stored.put("designs", designs);
    StudyKeys.kept().forEach(key -> stored.put(key.storedAs(), values.get(key.name())));
    if (mostDesigns > listed) {
      stored.put("listed", listed);
      stored.put("most_designs", mostDesigns);
    }
    return stored;
  }

  @SuppressWarnings("unchecked") // Values are put only under a key of their own type.
  public <T> @Nullable T find(Key<T> key) {
    return (T) values.get(key.name());
  }

  /** The value of a key that has a default. */
  public <T> T get(Key<T> key) {
    return Objects.requireNonNull(find(key));
  }

  /** The same study with another value, or with null none, under one key. */
  public <T> Study with(Key<T> key, @Nullable T value) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.compute(key.name(), (name, old) -> value);
    return new Study(model, designs, listed, mostDesigns, Map.copyOf(changed));
  }

  public Study withSeed(long seed) {
    return with(StudyKeys.SEED, seed);
  }

  /** The same study, whose procedure may add up to so many designs. */
  public Study withRoomFor(int more) {
    return new Study(model, designs, listed, listed + more, values);
  }

  /** The same study, with these after the designs that the user listed. */
  public Study withAdded(List<Design> added) {
    if (listed + added.size() > mostDesigns) {
      throw new IllegalArgumentException("The study has room for only " + mostDesigns + " designs");
    }
    return added.equals(designs.subList(listed, designs.size()))
        ? this
        : new Study(
            model,
            Stream.concat(designs.stream().limit(listed), added.stream()).toList(),
            listed,
            mostDesigns,
            values);
  }

  public Question question() {
    Question asked = find(StudyKeys.SELECT);
    asked = asked != null ? asked : find(StudyKeys.PRECISION);
    return asked != null
        ? asked
        : new FixedSize(Objects.requireNonNullElse(replications(), FixedSize.USUAL));
  }

  public String name() {
    return get(StudyKeys.NAME);
  }

  public long seed() {
    return get(StudyKeys.SEED);
  }

  public List<String> outputs() {
    return get(StudyKeys.OUTPUTS);
  }

  public double confidence() {
    return get(StudyKeys.CONFIDENCE);
  }

  public @Nullable Long replications() {
    return find(StudyKeys.REPLICATIONS);
  }

  public SamplingChoice sampling() {
    return get(StudyKeys.SAMPLING);
  }

  public Controls controls() {
    return get(StudyKeys.CONTROLS);
  }

  public @Nullable Companion companion() {
    return find(StudyKeys.COMPANION);
  }

  public @Nullable SteadyState steadyState() {
    return find(StudyKeys.STEADY_STATE);
  }

  /**
   * The events whose chances are reported: those asked for, those that a constraint limits, and
   * missed targets.
   */
  public List<Threshold> thresholds() {
    Stream<Threshold> limited =
        constraints().stream().map(Constraint::event).filter(Objects::nonNull);
    boolean hasTargets = !constraints().isEmpty() || !get(StudyKeys.LABELS).byName().isEmpty();
    return Stream.of(
            get(StudyKeys.PROBABILITIES).stream(),
            limited,
            hasTargets ? StudyLabels.misses(this).stream() : Stream.<Threshold>empty())
        .flatMap(each -> each)
        .distinct()
        .toList();
  }

  /** A design's value of an output that its parameters fix. */
  public double known(int design, String output) {
    try {
      return Objects.requireNonNull(
          derived().fixedBy(designs.get(design).parameters()).get(output));
    } catch (BadFormula e) {
      throw BadInput.at("derived", "In design '" + designName(design) + "': " + e.getMessage());
    }
  }

  public List<Constraint> constraints() {
    Select select = find(StudyKeys.SELECT);
    return select == null ? List.of() : select.subjectTo();
  }

  public Derived derived() {
    return get(StudyKeys.DERIVED);
  }

  /**
   * Refuses a formula that reads what a program, which declares nothing beforehand, turns out not
   * to give.
   */
  public void requireSources(Set<String> given) {
    if (given.isEmpty() || given.containsAll(derived().sources())) {
      return;
    }
    Set<String> known = new LinkedHashSet<>(given);
    known.addAll(derived().formulas().keySet());
    known.addAll(derived().parameters());
    known.addAll(designs().get(0).parameters().keySet());
    derived()
        .formulas()
        .forEach(
            (name, formula) -> {
              for (String read : formula.names()) {
                if (!known.contains(read)) {
                  throw BadInput.at(
                      "derived." + name, String.valueOf(formula.unknown(read, known).getMessage()));
                }
              }
            });
  }

  /** The same study of other designs, all of them listed. */
  public Study among(List<Design> others) {
    return new Study(model, others, others.size(), others.size(), values);
  }

  public Limits limits() {
    return get(StudyKeys.LIMITS);
  }

  public String designName(int design) {
    return designs.get(design).name();
  }

  public List<String> designNames() {
    return designs.stream().map(Design::name).toList();
  }

  /**
   * Whether its observations are the batches or cycles of long runs, and not whole replications.
   */
  public boolean cutsRuns() {
    SteadyState steady = steadyState();
    return steady != null && steady.method() != SteadyState.Method.REPLICATIONS;
  }

  /** The outputs that it names under any key, those under {@code outputs} first. */
  public List<String> namedOutputs() {
    Set<String> named = new LinkedHashSet<>(outputs());
    question().namedOutputs().values().forEach(named::addAll);
    named.addAll(get(StudyKeys.JOINT).combined());
    named.addAll(get(StudyKeys.WEIGHTED));
    get(StudyKeys.PROBABILITIES).forEach(threshold -> named.add(threshold.output()));
    return List.copyOf(named);
  }

  /** What a worker needs in order to run one of this study's series. */
  public Job job(Series series) {
    ModelSource source = series.companion() ? get(StudyKeys.COMPANION).model() : model;
    return new Job(
        source,
        seed(),
        mostDesigns,
        series,
        limits().replicationMillis(),
        get(StudyKeys.SKIP_FAILURES),
        wanted(series));
  }

  private Wanted wanted(Series series) {
    Curves curves = find(StudyKeys.CURVES);
    if (series.companion()) {
      return Wanted.ALL;
    }
    List<String> named =
        Stream.concat(namedOutputs().stream(), derived().sources().stream())
            .filter(name -> !derived().formulas().containsKey(name))
            .distinct()
            .toList();
    // A search's rounds are too short to fit them to.
    boolean states =
        controls().admitsStates()
            && listed <= MOST_FOR_STATES
            && series.stream() <= Series.LAST_STREAM;
    return curves == null || !series.isMainSample()
        ? new Wanted(named, List.of(), 0, states, derived())
        : new Wanted(named, curves.outputs(), curves.every(), states, derived());
  }

  /** Some replications of one design in one of this study's series. */
  public Slice slice(Series series, int design, long from, long to) {
    Design chosen = designs.get(design);
    Map<String, Object> parameters =
        series.companion() ? get(StudyKeys.COMPANION).parameters() : chosen.handedOver();
    return new Slice(design, chosen.name(), parameters, from, to);
  }
}
