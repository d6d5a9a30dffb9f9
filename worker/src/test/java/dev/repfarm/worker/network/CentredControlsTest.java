package dev.repfarm.worker.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.protocol.formula.Derived;
import dev.repfarm.protocol.observation.DrawColumn;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Wanted;
import dev.repfarm.worker.java.SampleModel;
import dev.repfarm.worker.simulator.Simulator;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * A control's expectation is zero whatever the network and the sampling, since its weight is known
 * before the draw.
 */
class CentredControlsTest {
  private static final int GROUPS = 300;

  /** Some 2,000 controls are tested, and one of them passes this by chance in under 1% of seeds. */
  private static final double MOST_ERRORS = 4.7;

  private static final List<String> TIMES =
      List.of(
          "{exponential: {mean: 1.2}}",
          "{uniform: {min: 0.2, max: 2}}",
          "{gamma: {mean: 1.5, sd: 0.7}}",
          "{lognormal: {mean: 1, sd: 0.4}}",
          "{discrete: {values: [0.5, 3], weights: [3, 1]}}");
  private static final List<String> FEATURES =
      List.of(
          "",
          ", waiting_room: 2",
          ", patience: {exponential: {mean: 2}}",
          ", order: preemptive",
          ", breakdowns: {up: {exponential: {mean: 8}}, repair: {exponential: {mean: 1}}}");

  @Property(tries = 8, seed = "15", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void everyControlOfARandomNetworkIsCentredUnderEveryScheme(@ForAll long seed) {
    String network = network(new Random(seed));
    for (Sampling.Scheme scheme : Sampling.Scheme.values()) {
      int group =
          scheme == Sampling.Scheme.INDEPENDENT ? 1 : scheme == Sampling.Scheme.ANTITHETIC ? 2 : 4;
      Job job =
          new Job(
              new ModelSource.BuiltIn("unused"),
              seed,
              1,
              new Series(
                  Series.MAIN,
                  0,
                  new Sampling(scheme, group),
                  SampleModel.UNTIL_DONE,
                  true,
                  false,
                  false),
              null,
              false,
              new Wanted(List.of(), List.of(), 0, true, Derived.NONE));
      Recording recording = new Recording(0);
      Simulator model = Definitions.open(network);
      Slice slice = new Slice(0, "design", Map.of(), 0, (long) GROUPS * group);
      for (long replication = 0; replication < slice.to(); replication++) {
        model.replicate(job, slice, replication, recording);
      }
      Map<String, double[]> sums = byGroup(recording.blocks(), group);

      assertThat(sums.keySet()).anyMatch(DrawColumn::isState);
      sums.forEach(
          (name, values) ->
              assertThat(Math.abs(Arrays.stream(values).sum()))
                  .as("%s under %s in %s", name, scheme, network)
                  .isLessThanOrEqualTo(
                      1e-6
                          + MOST_ERRORS
                              * Math.sqrt(
                                  Arrays.stream(values).map(value -> value * value).sum())));
    }
  }

  private static Map<String, double[]> byGroup(List<Observations> blocks, int group) {
    Map<String, double[]> sums = new TreeMap<>();
    for (Observations block : blocks) {
      Layout layout = block.layout();
      Map<String, Integer> columns = new HashMap<>();
      layout
          .controls()
          .forEach(
              name -> columns.put(name, layout.controlColumn(layout.controls().indexOf(name))));
      DrawColumn.STATE.each(
          layout,
          (name, extra) -> columns.put(layout.extras().get(extra), layout.extraColumn(extra)));
      columns.forEach(
          (name, column) -> {
            double[] values = sums.computeIfAbsent(name, unused -> new double[GROUPS]);
            for (int r = 0; r < block.replications(); r++) {
              values[(int) ((block.from() + r) / group)] += block.cell(block.firstRow(r), column);
            }
          });
    }
    return sums;
  }

  private static String network(Random random) {
    int stations = 1 + random.nextInt(3);
    return "{classes: {a: {priority: 1}, b: {priority: 2}}, sources: {door: {gap: {exponential: {mean: 1}}, until: 30, class: {a: 0.3, b: rest}, to: s0}}, stations: {"
        + IntStream.range(0, stations)
            .mapToObj(
                s ->
                    "s%s: {servers: %s, service: %s, to: {s%s: 0.2, %s: rest}%s}"
                        .formatted(
                            s,
                            1 + random.nextInt(2),
                            TIMES.get(random.nextInt(TIMES.size())),
                            random.nextInt(s + 1),
                            s + 1 < stations ? "s" + (s + 1) : "exit",
                            FEATURES.get(random.nextInt(FEATURES.size()))))
            .collect(Collectors.joining(", "))
        + "}}";
  }
}
