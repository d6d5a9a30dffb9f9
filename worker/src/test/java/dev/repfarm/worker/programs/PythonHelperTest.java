package dev.repfarm.worker.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.Distributions;
import dev.repfarm.model.stream.SplitMix;
import dev.repfarm.model.stream.Streams;
import dev.repfarm.model.stream.Uniforms;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Sampling.Scheme;
import dev.repfarm.worker.java.SeriesStreams;
import dev.repfarm.worker.running.RunnerRig;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PythonHelperTest {
  /** The built-in M/M/1 queue, event by event. */
  private static final String QUEUE =
      """
      now, line, leaves = 0.0, [], None
      run.clock(lambda: now)
      gap = run.input("gap", repfarm.exponential(1.25))
      service = run.input("service", repfarm.exponential(1))
      waits, length, busy = run.tally("wait"), run.level("queue_length"), run.level("utilisation")
      arrives = gap()
      while True:
          now = arrives if leaves is None else min(arrives, leaves)
          if now >= run.length:
              break
          if now == arrives:
              if leaves is None:
                  run.regenerate()
              line.append((now, service()))
              arrives = now + gap()
          else:
              leaves = None
          if leaves is None and line:
              arrived, work = line.pop(0)
              waits.add(now - arrived)
              leaves = now + work
          length.set(len(line))
          busy.set(leaves is not None)
      """;

  private final RunnerRig rig = new RunnerRig();

  @AfterEach
  void close() {
    rig.close();
  }

  private static double value(Observations block, int row, String output) {
    return block.value(row, block.layout().outputs().indexOf(output));
  }

  @Test
  void uniformsAreJavasBitForBitUnderEveryScheme() {
    ModelSource model =
        rig.helped(
            """
        unit = repfarm.Distribution(lambda u: u)
        shared, own = run.input("café", unit), run.input("café 2", unit, private=True)
        for i in range(12):
            run.output(f"shared{i}", shared())
        run.output("own", own())
        late = run.input("late", unit)
        run.output("999", late.draw_for(999))
        run.output("1000", late.draw_for(1000))
        run.output("visit", late.draw_for(5, 3))
        """);
    long visit = 3;
    for (Sampling sampling :
        List.of(
            Sampling.INDEPENDENT,
            Sampling.ANTITHETIC,
            new Sampling(Scheme.ROTATION, 7),
            new Sampling(Scheme.ROTATION_ANTITHETIC, 6),
            new Sampling(Scheme.LATIN_HYPERCUBE, 10),
            new Sampling(Scheme.LATIN_HYPERCUBE, 1000),
            new Sampling(Scheme.SOBOL, 16),
            new Sampling(Scheme.SOBOL, 2),
            new Sampling(Scheme.SOBOL, 1024))) {
      rig.sampling = sampling;
      Observations block = rig.block(model, 35);
      Streams streams = SeriesStreams.of(rig.job(model), "second");
      for (int r = 0; r < 35; r++) {
        for (int i = 0; i < 12; i++) {
          assertThat(value(block, r, "shared" + i))
              .as("%s", sampling)
              .isEqualTo(streams.open(r, "café", false).at(i));
        }
        Uniforms late = streams.open(r, "late", false);
        assertThat(
                List.of(
                    value(block, r, "own"),
                    value(block, r, "999"),
                    value(block, r, "1000"),
                    value(block, r, "visit")))
            .as("%s", sampling)
            .containsExactly(
                streams.open(r, "café 2", true).at(0),
                late.at(999),
                late.at(1000),
                late.at(5 + visit * SplitMix.GAMMA));
      }
    }
  }

  @Test
  void distributionsHaveJavasQuantilesMeansAndVariances() {
    Map<String, Distribution> cases =
        Map.of(
            "uniform(2, 5)", Distributions.uniform(2, 5),
            "exponential(3)", Distributions.exponential(3),
            "normal(1, 2)", Distributions.normal(1, 2),
            "lognormal(3, 1.5)", Distributions.lognormal(3, 1.5),
            "triangular(1, 2, 4)", Distributions.triangular(1, 2, 4),
            "weibull(2, 3)", Distributions.weibull(2, 3),
            "bernoulli(0.3)", Distributions.bernoulli(0.3),
            "poisson(400)", Distributions.poisson(400),
            "discrete([5, 1, 3], [1, 2, 4])",
                Distributions.discrete(new double[] {5, 1, 3}, new double[] {1, 2, 4}),
            "empirical([4, 1, 1, 9])", Distributions.empirical(4, 1, 1, 9));
    rig.squares = true;
    ModelSource model =
        rig.helped(
            cases.keySet().stream()
                .map(
                    call ->
                        "run.output('%1$s', run.input('%1$s', repfarm.%1$s)())\n".formatted(call))
                .collect(Collectors.joining()));
    Observations block = rig.block(model, 200);
    Streams streams = SeriesStreams.of(rig.job(model), "second");
    List<String> controls = block.layout().controls();
    cases.forEach(
        (name, java) -> {
          for (int r = 0; r < 200; r++) {
            double draw = java.quantile(streams.open(r, name, false).at(0));
            double deviation = draw - java.mean();
            assertThat(
                    new double[] {
                      value(block, r, name),
                      block.control(r, controls.indexOf(name)),
                      block.control(r, controls.indexOf(name + "^2"))
                    })
                .as(name)
                .containsExactly(
                    new double[] {draw, deviation, deviation * deviation - java.variance()},
                    within(1e-7));
          }
        });
  }

  @Test
  void warmUpBatchesAndCyclesAreCutAsTheJavaKernelCutsThem() {
    ModelSource model = rig.helped(QUEUE);
    rig.squares = true;
    for (Horizon horizon :
        List.of(
            new Horizon.Batches(300, 0, 1),
            new Horizon.Batches(300, 40, 1),
            new Horizon.Batches(300, 40, 130),
            new Horizon.Cycles(300, 1, 1e6),
            new Horizon.Cycles(300, 3, 1e6))) {
      rig.horizon = horizon;
      Observations python = rig.block(model, 3);
      Observations java = rig.block(new ModelSource.BuiltIn("queue"), 3);
      assertThat(python.rows()).as("%s", horizon).isEqualTo(java.rows());
      assertThat(python.simulatedTime(2)).isCloseTo(java.simulatedTime(2), within(1e-6));
      for (int row = 0; row < java.rows(); row++) {
        assertThat(cells(python, row))
            .as("%s, row %d", horizon, row)
            .containsExactly(cells(java, row), within(1e-6));
      }
    }
  }

  private static double[] cells(Observations block, int row) {
    Layout layout = block.layout();
    return Stream.of(
            Stream.of("wait", "queue_length", "utilisation")
                .map(layout.outputs()::indexOf)
                .flatMapToInt(
                    output -> IntStream.of(layout.sumColumn(output), layout.countColumn(output))),
            Stream.of("gap", "service", "gap^2", "service^2")
                .mapToInt(name -> layout.controlColumn(layout.controls().indexOf(name))),
            IntStream.of(layout.spanColumn()))
        .flatMapToInt(columns -> columns)
        .mapToDouble(column -> block.cell(row, column))
        .toArray();
  }

  @Test
  void aLevelHeldAcrossTheCutKeepsItsValueAndALateRecorderIsCutToo() {
    rig.horizon = new Horizon.Batches(100, 20, 1);
    Observations block =
        rig.block(
            rig.helped(
                """
        now = 0
        run.clock(lambda: now)
        run.level("held", 5)
        run.tally("early").add(1)
        now = 10
        late, sales = run.tally("late"), run.rate("sales")
        late.add(1000)
        now = 20
        late.add(3)
        sales.add(40)
        now = run.length
        late.add(1000)
        """),
            1);
    assertThat(
            Stream.of("held", "early", "late", "sales")
                .mapToDouble(name -> value(block, 0, name))
                .toArray())
        .containsExactly(5, Double.NaN, 3, 0.5);
  }

  @Test
  void theHelperClaimsOnlyWhatTheModelDid() {
    ModelSource model = rig.helped("run.clock(lambda: run.parameter('now'))\nrun.output('x', 1)");
    rig.parameters = Map.of("now", 50);
    rig.sampling = Sampling.ANTITHETIC;
    assertThat(rig.failure(model, 2).cause()).contains("\"sampling\"");
    rig.sampling = Sampling.INDEPENDENT;
    rig.horizon = new Horizon.Batches(100, 20, 1);
    assertThat(rig.failure(model, 1).cause()).contains("\"length\"");
    rig.horizon = new Horizon.Batches(50, 20, 1);
    assertThat(rig.failure(model, 1).cause()).contains("\"warmup\"");
  }

  @Test
  void anExceptionIsReportedWithItsLineAndWhatTheModelPrinted() {
    Failure failure =
        rig.failure(
            rig.helped(
                "print('no line break', end='')\nrun.output('x', 1 / (run.replication - 9))"),
            20);
    assertThat(failure.replication()).isEqualTo(9);
    assertThat(failure.cause()).contains("ZeroDivisionError");
    assertThat(failure.log()).contains("no line break", "model.py\", line 4");
  }

  @Test
  void aMisspeltParameterIsNotLeftAtItsDefault() {
    rig.parameters = Map.of("mean_servce", 2);
    assertThat(rig.failure(rig.helped("run.output('x', run.number('mean_service', 1))"), 1).cause())
        .contains("Did you mean 'mean_service'?");
  }

  @Test
  void theRandomModuleIsSeededForEachReplication() {
    ModelSource model = rig.helped("import random\nrun.output('x', random.random())");
    double[] values = RunnerRig.values(rig.completed(model, 0, 5), "x");
    assertThat(values).doesNotHaveDuplicates();
    assertThat(RunnerRig.values(rig.completed(model, 3, 4), "x")).containsExactly(values[3]);
  }
}
