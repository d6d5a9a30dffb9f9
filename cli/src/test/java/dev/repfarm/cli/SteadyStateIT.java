package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same M/M/1 queue at load 0.5, whose mean wait is 1, in each form of model. */
class SteadyStateIT {
  private static final String JAVA =
      """
      import static dev.repfarm.model.Distributions.exponential;

      import dev.repfarm.model.*;

      public final class Desk implements Model {
        @Override
        public void build(Run run) {
          Input service = run.input("service", exponential(1));
          Resource desk = run.resource("desk", 1);
          Regeneration empty = run.regeneration();
          run.every(run.input("gap", exponential(2)), () -> {
            if (desk.busy() == 0) {
              empty.mark();
            }
            desk.use(service.next());
          });
          run.output("wait", desk.waits());
        }
      }
      """;

  private static final String PYTHON =
      """
      import repfarm

      def desk(run):
          gap = run.input("gap", repfarm.exponential(2))
          service = run.input("service", repfarm.exponential(1))
          now = free = 0.0
          run.clock(lambda: now)
          waits = run.tally("wait")
          while now < run.length:
              if free <= now:
                  run.regenerate()
              waits.add(max(0.0, free - now))
              free = max(free, now) + service()
              now += gap()

      repfarm.serve(desk)
      """;

  /** Honours a length and a warm-up, and knows nothing of batches. */
  private static final String PLAIN =
      """
      import json, random, sys

      for line in sys.stdin:
          request = json.loads(line)
          draw = random.Random(request["seed"]).expovariate
          now = free = total = count = 0
          while now < request["length"]:
              if now >= request["warmup"]:
                  total, count = total + max(0, free - now), count + 1
              free = max(free, now) + draw(1)
              now += draw(0.5)
          print(json.dumps({"outputs": {"wait": {"sum": total, "count": count}}, "honoured": ["length", "warmup"]}), flush=True)
      """;

  private static final Map<String, String> MODELS =
      Map.of(
          "java", "{java: Desk.java}",
          "python", "{process: [python3, desk.py], files: [desk.py]}",
          "plain", "{process: [python3, plain.py], files: [plain.py]}",
          "network",
              "{network: {sources: {door: {gap: {exponential: {mean: 2}}, to: desk}}, stations: {desk: {servers: 1, service: {exponential: {mean: 1}}, to: exit}}}}");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "java | wait | method: regenerative",
        "network | desk.wait | method: batch-means",
        "network | desk.wait | method: regenerative",
        "python | wait | method: replications",
        "python | wait | method: batch-means",
        "python | wait | method: regenerative",
        "plain | wait | length: 1000, warmup: 100"
      })
  void everyFormOfModelReachesAPrecision(String form, String output, String steady) {
    try (Repfarm repfarm = new Repfarm(folder)) {
      repfarm.write("Desk.java", JAVA);
      repfarm.write("desk.py", PYTHON);
      repfarm.write("plain.py", PLAIN);
      String study =
          "{model: "
              + MODELS.get(form)
              + ", outputs: ["
              + output
              + "], precision: {relative: 0.05}, steady_state: {"
              + steady
              + "}}";
      Repfarm.Finished run = repfarm.run("run", repfarm.write("study.yaml", study), "--json");
      assertThat(run.code()).as(run.err() + run.out()).isZero();
      JsonNode wait = run.json().at("/designs/0/outputs/" + output);
      assertThat(wait.get("mean").doubleValue())
          .isCloseTo(1, within(4 * wait.get("std_error").doubleValue()));
      assertThat(wait.get("high").doubleValue() - wait.get("low").doubleValue())
          .isLessThanOrEqualTo(0.1 * wait.get("mean").doubleValue());
    }
  }

  @Test
  void anOverloadedQueueStopsWithAWarning() {
    try (Repfarm repfarm = new Repfarm(folder)) {
      Repfarm.Finished run =
          repfarm.run(
              "run",
              repfarm.write(
                  "study.yaml", "{model: queue, parameters: {mean_gap: 1, mean_service: 1.1}}"));
      assertThat(run.code()).isEqualTo(3);
      assertThat(run.out()).contains("no steady state");
    }
  }
}
