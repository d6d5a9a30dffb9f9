package dev.repfarm.worker.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.java.SampleModel;
import dev.repfarm.worker.simulator.Simulator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInModelsTest {
  private static JsonNode truths;

  @BeforeAll
  static void readTruths() throws IOException {
    truths = Json.mapper().readTree(BuiltInModelsTest.class.getResource("truths.json"));
  }

  private static void assertAgrees(SampleModel sample, JsonNode values) {
    assertThat(values).isNotEmpty();
    values
        .properties()
        .forEach(
            output -> {
              JsonNode truth = output.getValue();
              sample.agrees(
                  output.getKey(),
                  truth.path("mean").asDouble(truth.asDouble()),
                  truth.path("std_error").asDouble());
            });
    sample.hasCentredControls();
  }

  /** Reads "servers=4 mean_gap=0.3125". */
  private static Map<String, Object> parameters(String text) {
    return Stream.of(text.split(" "))
        .map(pair -> pair.split("="))
        .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1])));
  }

  @ParameterizedTest
  @CsvSource({"queue, 50000", "time-shared, 10000"})
  void steadyStatesAgreeWithTheory(String model, double length) {
    for (var design : truths.get(model).properties()) {
      assertAgrees(
          SampleModel.steady(BuiltInModels.open(model), parameters(design.getKey()), length),
          design.getValue());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"machine-repair", "priority-classes"})
  void modelsWithTheirDefaultsAgreeWithTheory(String model) {
    assertAgrees(
        SampleModel.steady(BuiltInModels.open(model), Map.of(), 50_000), truths.get(model));
  }

  @Test
  void cyclesNeedNoWarmUp() {
    Horizon cycles = new Horizon.Cycles(1_000_000, 10, 1e9);
    assertAgrees(
        SampleModel.of(BuiltInModels.open("priority-classes"), Map.of(), cycles, 1),
        truths.get("priority-classes"));
    assertAgrees(
        SampleModel.of(BuiltInModels.open("queue"), Map.of("initial", 1000), cycles, 1),
        truths.get("queue").get("servers=1 mean_gap=1.25"));
  }

  @Test
  void theClinicAgreesWithAnIndependentSimulation() {
    for (var design : truths.get("clinic").properties()) {
      assertAgrees(
          SampleModel.of(
              BuiltInModels.open("clinic"),
              parameters(design.getKey()),
              SampleModel.UNTIL_DONE,
              4000),
          design.getValue());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"regular", "poisson"})
  void lindleyAgreesWithTheExactWaits(String arrivals) {
    for (var customer : truths.get("lindley").get(arrivals).properties()) {
      SampleModel.of(
              BuiltInModels.open("lindley"),
              Map.of("arrivals", arrivals, "customer", Integer.valueOf(customer.getKey())),
              SampleModel.UNTIL_DONE,
              20_000)
          .agrees("wait", customer.getValue().asDouble())
          .hasCentredControls();
    }
  }

  @Test
  void pertAndItsExponentialTwinHaveTheirKnownMeans() {
    JsonNode pert = truths.get("pert");
    SampleModel.of(BuiltInModels.open("pert"), Map.of(), SampleModel.UNTIL_DONE, 100_000)
        .agrees(
            "completion",
            pert.at("/completion/mean").asDouble(),
            pert.at("/completion/std_error").asDouble())
        .hasCentredControls();
    SampleModel.of(
            BuiltInModels.open("pert"),
            Map.of("times", "exponential"),
            SampleModel.UNTIL_DONE,
            100_000)
        .agrees("completion", pert.get("exponential_network_exact").asDouble());
  }

  private static double meanProduct(double[] x, double[] y, double centre) {
    return IntStream.range(0, x.length).mapToDouble(i -> (x[i] - centre) * (y[i] - centre)).sum()
        / x.length;
  }

  @Test
  void ar1StartsInItsSteadyState() {
    int runs = 20_000;
    SampleModel sample =
        SampleModel.of(
                BuiltInModels.open("ar1"),
                Map.of("alpha", 0.6, "mean", 10),
                new Horizon.Batches(2, 0, 2),
                runs)
            .agrees("value", 10);
    double[] values = sample.sums("value");
    double[] first = IntStream.range(0, runs).mapToDouble(r -> values[2 * r]).toArray();
    double[] second = IntStream.range(0, runs).mapToDouble(r -> values[2 * r + 1]).toArray();
    double tolerance = 4 * Math.sqrt(2.0 / runs);
    assertThat(meanProduct(first, first, 10)).isCloseTo(1, within(tolerance));
    assertThat(meanProduct(second, second, 10)).isCloseTo(1, within(tolerance));
    assertThat(meanProduct(first, second, 10)).isCloseTo(0.6, within(tolerance));
    assertThat(sample.rows().layout().controls()).isEmpty();
  }

  @Test
  void normalDesignsHaveTheStatedCorrelation() {
    int runs = 20_000;
    List<double[]> designs = new ArrayList<>();
    for (String name : List.of("a", "b")) {
      Slice slice = new Slice(0, name, Map.of("mean", 3, "sd", 2, "correlation", 0.7), 0, runs);
      Job job = SampleModel.job(Sampling.INDEPENDENT, SampleModel.UNTIL_DONE);
      Recording recording = new Recording(0);
      Simulator normal = BuiltInModels.open("normal");
      LongStream.range(0, runs).forEach(r -> normal.replicate(job, slice, r, recording));
      designs.add(new SampleModel(recording.blocks().get(0)).agrees("value", 3).sums("value"));
    }
    double tolerance = 4 * Math.sqrt(2.0 / runs);
    assertThat(meanProduct(designs.get(0), designs.get(0), 3) / 4).isCloseTo(1, within(tolerance));
    assertThat(meanProduct(designs.get(0), designs.get(1), 3) / 4)
        .isCloseTo(0.7, within(tolerance));
  }

  @Test
  void everyModelExplainsItselfAndItsParameters() {
    for (String name : BuiltInModels.names()) {
      Description description = BuiltInModels.open(name).describe(Map.of());
      assertThat(description.help()).isNotBlank();
      assertThat(description.parameters())
          .isNotEmpty()
          .allMatch(parameter -> !parameter.help().isBlank());
      assertThat(description.endless())
          .as(name)
          .isEqualTo(!Set.of("clinic", "lindley", "normal", "pert").contains(name));
    }
    assertThatThrownBy(() -> BuiltInModels.open("clinc"))
        .hasMessageContaining("Did you mean 'clinic'?");
  }
}
