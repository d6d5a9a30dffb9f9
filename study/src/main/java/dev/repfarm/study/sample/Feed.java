package dev.repfarm.study.sample;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Companion;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one series of a study as columns of the outputs and controls that the study wants, with its
 * companion model's output as one more control.
 */
public final class Feed {

  /** Ends the name of the series in which the companion shadows another. */
  private static final String COMPANION_SUFFIX = "-companion";

  private static final int CELLS_AT_ONCE = 1 << 21;
  private static final int FEWEST_AT_ONCE = 256;
  private static final int MOST_AT_ONCE = 1 << 16;

  private final Study study;
  private final Series series;
  private final @Nullable Series companionSeries;
  private final List<String> weighted;
  private final Set<String> wanted = new LinkedHashSet<>();
  private final Set<String> outputsSeen = new TreeSet<>();
  private final Set<String> controlsSeen = new TreeSet<>();

  /**
   * By design, its latest stretch with every control. Fitting reads it several times in a row, and
   * then the collector may have it.
   */
  private final Map<Integer, WeakReference<Stretch>> latest = new HashMap<>();

  private List<String> lastControls = List.of();

  public Feed(Study study, Series series) {
    this.study = study;
    this.series = series;
    weighted = study.get(StudyKeys.WEIGHTED);
    Companion companion = study.companion();
    companionSeries = companion == null || companion.mean() == null ? null : companionOf(series);
    if (!study.outputs().isEmpty()) {
      wanted.addAll(study.namedOutputs());
    }
  }

  /** The series in which the companion model runs on the same uniforms as this one. */
  private static Series companionOf(Series series) {
    return new Series(
        series.name() + COMPANION_SUFFIX,
        series.stream(),
        series.sampling(),
        series.horizon(),
        series.common(),
        false,
        true);
  }

  public Series series() {
    return series;
  }

  /** The replications in one observation. */
  public int group() {
    return series.sampling().group();
  }

  /** The outputs to report, in order, of a design that gave these. */
  public List<String> toReport(Set<String> given) {
    return wanted.isEmpty()
        ? Stream.concat(given.stream(), study.get(StudyKeys.JOINT).combined().stream().sorted())
            .distinct()
            .toList()
        : List.copyOf(wanted);
  }

  /** Every output that the replications read so far have named, wanted or not. */
  public Set<String> outputsSeen() {
    return Collections.unmodifiableSet(outputsSeen);
  }

  /** Every control that the replications read so far have named, admitted or not. */
  public Set<String> controlsSeen() {
    return Collections.unmodifiableSet(controlsSeen);
  }

  /** Refuses a formula that reads what the replications so far have not named. */
  public void requireSources(Evidence evidence) {
    if (evidence.showsDraws()) {
      study.requireSources(outputsSeen);
    }
  }

  /** The same for the outputs that the study's question names. */
  public void requireNamed(Evidence evidence) {
    requireSources(evidence);
    if (!outputsSeen.isEmpty()) {
      study
          .question()
          .namedOutputs()
          .forEach((key, names) -> BadInput.requireGiven(key, "output", names, outputsSeen));
    }
  }

  /** What must be run for each design to have so many replications. */
  public List<Prefix> prefixes(long[] counts) {
    List<Prefix> prefixes = new ArrayList<>();
    for (int design = 0; design < counts.length; design++) {
      if (counts[design] > 0) {
        prefixes.add(new Prefix(series, design, counts[design]));
      }
    }
    if (companionSeries != null) {
      long most = Arrays.stream(counts).max().orElse(0);
      for (int design = 0; design < counts.length; design++) {
        long count = series.common() ? most : counts[design];
        if (count > 0 && companionDesign(design) == design) {
          prefixes.add(new Prefix(companionSeries, design, count));
        }
      }
    }
    return prefixes;
  }

  /** How many of the replications asked of each design have been observed, in whole groups. */
  public long[] observed(Evidence evidence, long[] asked) {
    long[] counts = new long[asked.length];
    for (int design = 0; design < counts.length; design++) {
      long count = Math.min(asked[design], evidence.available(series, design));
      if (companionSeries != null) {
        count = Math.min(count, evidence.available(companionSeries, companionDesign(design)));
      }
      counts[design] = count - count % group();
    }
    return counts;
  }

  /** How many replications, in whole groups, to read in one go while so many stretches are held. */
  public int stretchSize(int held) {
    int width = outputsSeen.size() + controlsSeen.size();
    int size = width == 0 ? 0 : Math.min(MOST_AT_ONCE, CELLS_AT_ONCE / held / width);
    return Math.max(1, Math.max(FEWEST_AT_ONCE, size) / group()) * group();
  }

  /** Hands over a design's replications between two group edges, a stretch at a time. */
  public void each(Evidence evidence, int design, long from, long to, Consumer<Stretch> reader) {
    inStretches(from, to, (start, end) -> read(evidence, design, start, end), reader);
  }

  /** The same with these controls alone, which is far quicker where a model has many. */
  public void each(
      Evidence evidence,
      int design,
      long from,
      long to,
      Set<String> controls,
      Consumer<Stretch> reader) {
    inStretches(
        from, to, (start, end) -> read(evidence, design, start, end, controls::contains), reader);
  }

  private void inStretches(
      long from, long to, BiFunction<Long, Long, Stretch> source, Consumer<Stretch> reader) {
    for (long start = from; start < to; ) {
      long end = Math.min(to, start + stretchSize(1));
      reader.accept(source.apply(start, end));
      start = end;
    }
  }

  /** One stretch of a design's replications. */
  public Stretch read(Evidence evidence, int design, long from, long to) {
    WeakReference<Stretch> held = latest.get(design);
    Stretch stretch = held == null ? null : held.get();
    if (stretch == null || stretch.from() != from || stretch.size() != to - from) {
      stretch = read(evidence, design, from, to, study.controls()::admits);
      latest.put(design, new WeakReference<>(stretch));
    }
    return stretch;
  }

  private Stretch read(
      Evidence evidence, int design, long from, long to, Predicate<String> controls) {
    Stretch stretch =
        new Stretch(from, (int) (to - from), new LinkedHashMap<>(), new HashMap<>(), new BitSet());
    evidence.read(series, design, from, to, block -> copy(block.centred(), stretch, controls));
    if (companionSeries != null) {
      evidence.read(
          companionSeries,
          companionDesign(design),
          from,
          to,
          block -> copyCompanion(block, stretch));
    }
    return stretch;
  }

  /** Under common numbers the companion gives the same for every design, so it runs once. */
  private int companionDesign(int design) {
    return series.common() ? 0 : design;
  }

  private void copy(Observations block, Stretch into, Predicate<String> wantedControls) {
    int offset = (int) (block.from() - into.from());
    List<String> outputs = block.layout().outputs();
    for (int o = 0; o < outputs.size(); o++) {
      outputsSeen.add(outputs.get(o));
      if (wanted.isEmpty() || wanted.contains(outputs.get(o))) {
        double[] values =
            into.outputs().computeIfAbsent(outputs.get(o), name -> filled(into.size(), Double.NaN));
        for (int r = 0; r < block.replications(); r++) {
          values[offset + r] = value(block, r, o);
        }
        copyCounts(block, o, into);
      }
    }
    List<String> controls = block.layout().controls();
    if (!controls.equals(lastControls)) {
      controlsSeen.addAll(controls);
      lastControls = controls;
    }
    for (int c = 0; c < controls.size(); c++) {
      if (wantedControls.test(controls.get(c))) {
        block.addControlTo(
            into.controls().computeIfAbsent(controls.get(c), name -> new double[into.size()]),
            offset,
            c);
      }
    }
    for (int r = 0; r < block.replications(); r++) {
      if (block.firstRow(r) == block.endRow(r)) {
        into.skipped().set(offset + r);
      }
    }
  }

  private void copyCounts(Observations block, int output, Stretch into) {
    String name = block.layout().outputs().get(output);
    boolean weighs = weighted.contains(name);
    double[] counts = null;
    for (int r = 0; r < block.replications(); r++) {
      double count = 0;
      double span = 0;
      for (int row = block.firstRow(r); row < block.endRow(r); row++) {
        count += block.count(row, output);
        span += block.span(row);
      }
      // A level's count is the time, and nobody asks for its mean per value.
      if (weighs || (count != 1 && count != span)) {
        if (counts == null) {
          counts =
              (weighs ? into.weights() : into.counts())
                  .computeIfAbsent(name, unused -> filled(into.size(), 1));
        }
        counts[(int) (block.from() - into.from()) + r] = count;
      }
    }
  }

  private void copyCompanion(Observations block, Stretch into) {
    Companion companion = study.get(StudyKeys.COMPANION);
    int output = block.layout().outputs().indexOf(companion.output());
    double[] values =
        into.controls().computeIfAbsent(Companion.CONTROL, name -> new double[into.size()]);
    int offset = (int) (block.from() - into.from());
    for (int r = 0; r < block.replications(); r++) {
      double value = output < 0 ? Double.NaN : value(block, r, output);
      if (block.firstRow(r) == block.endRow(r)) {
        into.skipped().set(offset + r);
      } else if (Double.isNaN(value)) {
        throw BadInput.at(
            "companion.output",
            "the companion recorded no '"
                + companion.output()
                + "' in replication "
                + (block.from() + r)
                + ", and a control needs a value in every one. "
                + (output < 0
                    ? Spelling.suggest(companion.output(), block.layout().outputs())
                    : "Name another output."));
      } else {
        values[offset + r] = value - Objects.requireNonNull(companion.mean());
      }
    }
  }

  private static double value(Observations block, int replication, int output) {
    double value = block.replicationValue(replication, output);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }
}
