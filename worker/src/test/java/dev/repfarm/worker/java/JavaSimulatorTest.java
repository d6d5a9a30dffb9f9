package dev.repfarm.worker.java;

import static dev.repfarm.model.Distributions.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.model.Model;
import dev.repfarm.model.Range;
import dev.repfarm.model.stream.Uniforms;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.worker.builtin.BuiltInModels;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class JavaSimulatorTest {
  private static final Model PARAMETERS =
      run -> {
        run.output(
            "sum",
            run.integer("count", 2, Range.between(1, 5), "How many")
                + run.number("size", Range.positive(), "")
                + run.numbers("list", new double[] {1}, "").length);
        run.choice("rule", List.of("first", "last"), "");
        run.flag("on", false, "");
      };

  private static Simulator simulator(Model model) {
    return new JavaSimulator(() -> model);
  }

  @Test
  void parametersAreDeclaredByReadingThem() {
    Description description =
        simulator(PARAMETERS).describe(Map.of("size", 3, "count", 4.0, "unknown", 1));
    assertThat(description.parameters())
        .extracting(Description.Parameter::name)
        .containsExactly("count", "size", "list", "rule", "on");
    assertThat(description.parameters().get(0))
        .isEqualTo(
            new Description.Parameter(
                "count", Description.Type.INTEGER, 2, 4, 1.0, 5.0, List.of(), "How many"));
    assertThat(description.outputs()).containsExactly("sum");
    assertThat(description.endless()).isFalse();
  }

  static Stream<Object[]> badValues() {
    return Stream.of(
        new Object[][] {
          {"count", 9, "between 1 and 5, not 9"},
          {"count", 1.5, "a whole number, not 1.5"},
          {"size", "big", "a number, not 'big'"},
          {"size", 0, "above 0"},
          {"list", List.of(1, "x"), "a list of numbers"},
          {"rule", "frist", "Did you mean 'first'?"},
          {"on", 1, "true or false"}
        });
  }

  @ParameterizedTest
  @MethodSource("badValues")
  void aBadValueIsBlamedOnItsParameter(String name, Object value, String message) {
    Map<String, Object> given = new HashMap<>(Map.of("size", 1));
    given.put(name, value);
    assertThatThrownBy(() -> simulator(PARAMETERS).describe(given))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            InvalidModel.class, e -> assertThat(e.parameterName()).isEqualTo(name));
  }

  @Test
  void aParameterWithoutADefaultMustBeGiven() {
    assertThatThrownBy(() -> simulator(PARAMETERS).describe(Map.of()))
        .hasMessageContaining("'size' has no value");
  }

  @Test
  void aFailureNamesTheLineOfTheModelAndTheSimulatorGoesOn() {
    Simulator simulator =
        simulator(
            run -> {
              run.after(run.number("delay", 1), () -> {});
              run.output("end", run::now);
            });
    assertThatThrownBy(
            () -> SampleModel.of(simulator, Map.of("delay", -1), SampleModel.UNTIL_DONE, 1))
        .isInstanceOf(ReplicationFailed.class)
        .hasMessageMatching(
            "A delay must be 0 or more, not -1 \\(at JavaSimulatorTest.java:\\d+\\)");
    assertThat(SampleModel.of(simulator, Map.of(), SampleModel.UNTIL_DONE, 1).mean("end"))
        .isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(Sampling.Scheme.class)
  void replicationsDifferAndAnyOneCanBeRerunAloneOnAFreshSimulator(Sampling.Scheme scheme) {
    int group =
        scheme == Sampling.Scheme.INDEPENDENT ? 1 : scheme == Sampling.Scheme.ANTITHETIC ? 2 : 8;
    Job job = SampleModel.job(new Sampling(scheme, group), SampleModel.UNTIL_DONE);
    double[] all =
        SampleModel.of(BuiltInModels.open("clinic"), Map.of(), job, 0, 100).sums("time_in_clinic");
    assertThat(all).doesNotHaveDuplicates();
    assertThat(
            SampleModel.of(BuiltInModels.open("clinic"), Map.of(), job, 99, 100)
                .sums("time_in_clinic"))
        .containsExactly(all[99]);
  }

  @Test
  void finishedModelsAreNotKept() {
    List<WeakReference<byte[]>> states = new ArrayList<>();
    Simulator simulator =
        simulator(
            run -> {
              byte[] state = new byte[1 << 20];
              states.add(new WeakReference<>(state));
              run.at(1, () -> state[0]++);
              run.output("x", () -> state[0] + run.input("u", uniform(0, 1)).next());
            });
    SampleModel.of(simulator, Map.of(), SampleModel.UNTIL_DONE, 5);
    System.gc();
    assertThat(states).hasSize(5).allMatch(state -> state.get() == null);
    assertThat(simulator.describe(Map.of()).outputs())
        .as("the simulator is still in use")
        .containsExactly("x");
  }

  /** Pins this release: a change here changes every stored study's digest. */
  @ParameterizedTest
  @CsvSource({
    "INDEPENDENT, 1, 0.5236670577499051, 0.10999408290796164",
    "ANTITHETIC, 2, 0.8091192461557849, 0.1078686607313527",
    "ROTATION, 3, 0.12865306893348627, 0.6724088656863719",
    "ROTATION_ANTITHETIC, 6, 0.6850376999179247, 0.3964998617468366",
    "LATIN_HYPERCUBE, 64, 0.01749975563313988, 0.6084378439729751",
    "SOBOL, 256, 0.5849713417268124, 0.45275200905515456"
  })
  void uniformsAreTheReleasedOnes(
      Sampling.Scheme scheme, int group, double third, double pastSobol) {
    Uniforms uniforms =
        SeriesStreams.of(
                SampleModel.job(new Sampling(scheme, group), SampleModel.UNTIL_DONE), "design")
            .open(311, "service", false);
    assertThat(List.of(uniforms.at(2), uniforms.at(1000))).containsExactly(third, pastSobol);
  }
}
