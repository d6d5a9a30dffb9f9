package dev.repfarm.study.sample;

import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.estimation.Moments.Blend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The running moments of one design, or one difference, in constant memory. An observation is the
 * average over a group of replications. No figure depends on where one stretch ended and the next
 * began.
 *
 * <p>An output with missing values or weights is a weighted sum over its weights. That ratio is
 * linearised, so a group that lacks it still counts, and the controls stay centred on zero.
 */
public final class GroupSample {
  /** A control whose group averages stay below this share of its single values has cancelled. */
  private static final double CANCELLED = 1e-7;

  private final int group;
  private final int jointOutputs;
  private int recordedOutputs;
  private final Moments groups = new Moments(0);
  private final Map<String, Output> outputs = new LinkedHashMap<>();
  private final Map<String, Control> controls = new TreeMap<>();
  private double[] row = new double[0];
  private long skipped;

  /** How one output varies from one replication to the next. */
  public static final class Output {
    private final Moments singles = new Moments(1);
    private final double[] single = new double[1];
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private long observations;

    /** The first value. Sums are of deviations from it, so that a gap costs no precision. */
    private double origin;

    private int family;
    private int sumColumn = -1;

    /**
     * The share of a group that is present, less that of the first group; made when they differ.
     */
    private int shareColumn = -1;

    private double firstShare;

    /** Over all replications, the values recorded and the sum of their deviations. */
    private double totalCount;

    private double total;
    private @Nullable SingleRuns weighted;

    /** The replications with their weights; null unless the output is weighted. */
    public @Nullable SingleRuns weighted() {
      return weighted;
    }

    /** The total over the total count. */
    public double perValue() {
      return origin + total / totalCount;
    }

    /** The mean that the study asks for, before any technique. */
    public double mean() {
      return weighted == null ? singles.mean(0) : perValue();
    }

    /** The sum of the replications' weights in that mean. */
    public double weight() {
      return weighted == null ? (double) singles.count() : totalCount;
    }

    /** The moments of the replications that recorded it. */
    public Moments singles() {
      return singles;
    }

    public double min() {
      return min;
    }

    public double max() {
      return max;
    }

    /** The groups in which it was recorded. */
    public long observations() {
      return observations;
    }
  }

  private static final class Control {
    private int column;
    private double largest;
  }

  /** Hands over the first so many replications of the sample again. */
  @FunctionalInterface
  public interface Rereading {
    void read(long replications, Consumer<Stretch> reader);
  }

  /** The group averages of the outputs that were recorded, and of the controls that vary. */
  public final class Averages implements Sample {
    private final List<String> recorded = new ArrayList<>();
    private final List<String> varying = new ArrayList<>();

    /** How each column is made from what the sample holds. */
    private final List<Blend> blends = new ArrayList<>();

    private final Moments moments;
    private final Rereading again;

    private Averages(List<String> names, Rereading again) {
      this.again = again;
      for (String name : names) {
        Output output = outputs.get(name);
        if (output != null && output.observations > 0) {
          recorded.add(name);
          blends.add(linearised(output));
        }
      }
      controls.forEach(
          (name, control) -> {
            // Failures may depend on the inputs, so the controls of the rest need not be centred.
            if (skipped == 0
                && Math.sqrt(groups.variance(control.column)) > CANCELLED * control.largest) {
              varying.add(name);
              blends.add(Blend.of(control.column, groups.mean(control.column)));
            }
          });
      moments = groups.blend(blends);
    }

    /** The names of its outputs. */
    public List<String> recorded() {
      return recorded;
    }

    @Override
    public Moments moments() {
      return moments;
    }

    @Override
    public int outputs() {
      return recorded.size();
    }

    @Override
    public List<String> controls() {
      return varying;
    }

    @Override
    public void revisit(long rows, Consumer<double[]> reader) {
      double[] blended = new double[blends.size()];
      Consumer<double[]> blending =
          held -> {
            Arrays.setAll(blended, c -> blends.get(c).valueIn(held, groups));
            reader.accept(blended);
          };
      again.read(
          Math.min(rows, groups.count()) * group, stretch -> eachGroup(stretch, false, blending));
    }
  }

  public GroupSample(int group) {
    this(group, 0);
  }

  /** Covariances between outputs are kept only among the first {@code jointOutputs}. */
  public GroupSample(int group, int jointOutputs) {
    this.jointOutputs = jointOutputs;
    this.group = group;
  }

  public int group() {
    return group;
  }

  public long replications() {
    return groups.count() * group;
  }

  /** The replications that failed and were skipped. */
  public long skipped() {
    return skipped;
  }

  /** By name, in order of first appearance. */
  public Map<String, Output> outputs() {
    return Collections.unmodifiableMap(outputs);
  }

  /** Takes the whole groups that follow those already taken. */
  public void add(Stretch stretch) {
    skipped += stretch.skipped().cardinality();
    stretch
        .outputs()
        .forEach(
            (name, values) ->
                addSingles(
                    outputs.computeIfAbsent(name, n -> new Output()),
                    values,
                    stretch.weights().get(name),
                    stretch.counts().get(name)));
    stretch
        .controls()
        .forEach(
            (name, values) -> {
              Control control = controls.computeIfAbsent(name, n -> newControl());
              for (double value : values) {
                control.largest = Math.max(control.largest, Math.abs(value));
              }
            });
    eachGroup(stretch, true, groups::add);
  }

  public Averages averages(List<String> names, Rereading again) {
    return new Averages(names, again);
  }

  private Blend linearised(Output output) {
    if (output.shareColumn < 0) {
      double share = output.firstShare;
      return new Blend(
          output.sumColumn,
          1 / share,
          output.sumColumn,
          0,
          output.origin + groups.mean(output.sumColumn) / share);
    }
    double share = output.firstShare + groups.mean(output.shareColumn);
    double ratio = groups.mean(output.sumColumn) / share;
    double k = (double) groups.count();
    double m = (double) output.observations;
    // The root makes the variance of the mean that of m observations, with m - 1 degrees of
    // freedom.
    double scale = (m < 2 ? 1 : Math.sqrt(m / (m - 1) * (k - 1) / k)) / share;
    return new Blend(
        output.sumColumn, scale, output.shareColumn, -scale * ratio, output.origin + ratio);
  }

  private void addSingles(
      Output output, double[] values, double @Nullable [] weights, double @Nullable [] counts) {
    if (weights != null && output.weighted == null) {
      output.weighted = new SingleRuns();
    }
    for (int r = 0; r < values.length; r++) {
      double value = values[r];
      if (!Double.isNaN(value)) {
        if (output.sumColumn < 0) {
          output.family = ++recordedOutputs <= jointOutputs ? 0 : recordedOutputs;
          output.sumColumn = widened(groups.widen(output.family));
          output.origin = value;
        }
        double count = weights != null ? weights[r] : counts != null ? counts[r] : 1;
        output.totalCount += count;
        output.total += count * (value - output.origin);
        if (output.weighted != null) {
          output.weighted.add(count * value, count);
        }
        output.single[0] = value;
        output.singles.add(output.single);
        output.min = Math.min(output.min, value);
        output.max = Math.max(output.max, value);
      }
    }
  }

  private void eachGroup(Stretch stretch, boolean fresh, Consumer<double[]> reader) {
    Output[] tracked = outputs.values().toArray(Output[]::new);
    double[][] outputValues =
        outputs.keySet().stream().map(stretch.outputs()::get).toArray(double[][]::new);
    double[][] weights =
        outputs.keySet().stream().map(stretch.weights()::get).toArray(double[][]::new);
    int[] controlColumns = controls.values().stream().mapToInt(control -> control.column).toArray();
    double[][] controlValues =
        controls.keySet().stream().map(stretch.controls()::get).toArray(double[][]::new);
    for (int start = 0; start < stretch.size(); start += group) {
      for (int o = 0; o < tracked.length; o++) {
        fill(tracked[o], outputValues[o], weights[o], start, fresh);
      }
      for (int c = 0; c < controlColumns.length; c++) {
        double sum = 0;
        for (int r = start; controlValues[c] != null && r < start + group; r++) {
          sum += controlValues[c][r];
        }
        row[controlColumns[c]] = sum / group;
      }
      reader.accept(row);
    }
  }

  private void fill(
      Output output,
      double @Nullable [] values,
      double @Nullable [] weights,
      int start,
      boolean fresh) {
    if (output.sumColumn < 0) {
      return;
    }
    double sum = 0;
    double present = 0;
    for (int r = start; values != null && r < start + group; r++) {
      if (!Double.isNaN(values[r])) {
        double weight = weights == null ? 1 : weights[r];
        sum += weight * (values[r] - output.origin);
        present += weight;
      }
    }
    double share = present / group;
    if (fresh) {
      output.observations += present > 0 ? 1 : 0;
      if (groups.count() == 0) {
        output.firstShare = share;
      } else if (share != output.firstShare && output.shareColumn < 0) {
        output.shareColumn = widened(groups.widen(output.family));
      }
    }
    row[output.sumColumn] = sum / group;
    if (output.shareColumn >= 0) {
      row[output.shareColumn] = share - output.firstShare;
    }
  }

  private Control newControl() {
    Control control = new Control();
    control.column = widened(groups.widen());
    return control;
  }

  private int widened(int column) {
    row = Arrays.copyOf(row, row.length + 1);
    return column;
  }
}
