package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.cli.Repfarm.Finished;
import dev.repfarm.cli.Repfarm.Started;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Users' models, sound and bad, through the real command and on a real farm. */
class OwnModelsIT {
  /**
   * The examples' car wash is M/M/2 at load 0.7, so Erlang's chance of waiting is 2 rho^2 / (1 +
   * rho).
   */
  private static final double TRUE_WAIT = 2 * 0.7 * 0.7 / 1.7 * 7 / (2 * 0.3);

  private static final String RUNS =
      "steady_state: {length: 21000, warmup: 1000}\nreplications: 24\nsampling: antithetic\nconfidence: 0.999\n";

  @TempDir Path folder;
  private Repfarm repfarm;

  @BeforeEach
  void prepare() {
    repfarm = ModelsOnTrial.quick(folder);
  }

  @AfterEach
  void endEveryProcess() {
    repfarm.close();
  }

  /** The study of each form, with the name that it gives the wait. */
  private Map<String, String> oneQueueInThreeForms() throws IOException {
    repfarm.write(
        "own/Wash.java",
        """
        import static dev.repfarm.model.Distributions.exponential;
        import dev.repfarm.model.*;
        public class Wash implements Model {
          public void build(Run run) {
            Input wash = run.input("wash", exponential(7));
            Resource bays = run.resource("bays", 2);
            run.every(run.input("gap", exponential(5)), () -> bays.use(wash.next()));
            run.output("wait", bays.waits());
          }
        }
        """);
    repfarm.write("own/carwash.py", Files.readString(Path.of(Repfarm.example("simpy/carwash.py"))));
    Map<String, String> studies = new LinkedHashMap<>();
    studies.put(repfarm.write("own/java.yaml", "model: {java: Wash.java}\n" + RUNS), "wait");
    studies.put(
        repfarm.write("own/python.yaml", "model: {process: [python3, carwash.py]}\n" + RUNS),
        "wait");
    studies.put(
        repfarm.write(
            "own/network.yaml",
            """
        model:
          network:
            sources:
              road: {gap: {exponential: {mean: 5}}, to: bays}
            stations:
              bays: {servers: 2, service: {exponential: {mean: 7}}, to: exit}
        """
                + RUNS),
        "bays.wait");
    return studies;
  }

  private static void assertCovers(JsonNode estimate, double truth) {
    assertThat(truth)
        .as(estimate.toString())
        .isBetween(estimate.path("low").asDouble(), estimate.path("high").asDouble());
    assertThat(estimate.path("std_error").asDouble())
        .as(estimate.toString())
        .isLessThan(0.06 * truth);
  }

  @Test
  void oneQueueAsJavaPythonAndANetworkAgreesWithErlangHereAndOnAWorker() throws IOException {
    Map<String, String> studies = oneQueueInThreeForms();
    Map<String, JsonNode> local = new HashMap<>();
    studies.forEach(
        (study, wait) -> {
          local.put(study, repfarm.run("run", study, "--json").json());
          assertCovers(local.get(study).at("/designs/0/outputs").path(wait), TRUE_WAIT);
        });
    // Their inputs have the same names, so they are the same simulation.
    assertThat(local.get("own/python.yaml").at("/designs/0/outputs/wait/crude/mean").asDouble())
        .isCloseTo(
            local.get("own/java.yaml").at("/designs/0/outputs/wait/crude/mean").asDouble(),
            within(1e-6));

    LoopbackFarm farm = new LoopbackFarm(repfarm, folder);
    farm.serve();
    Map<String, String> ids = new HashMap<>();
    studies.keySet().forEach(study -> ids.put(study, farm.submit(study)));
    Files.delete(folder.resolve("own/Wash.java"));
    Files.delete(folder.resolve("own/carwash.py"));
    farm.worker("ada");
    studies.forEach(
        (study, wait) -> {
          JsonNode result = farm.awaitResult(ids.get(study));
          assertCovers(result.at("/designs/0/outputs").path(wait), TRUE_WAIT);
          assertThat(result.path("digest")).isEqualTo(local.get(study).path("digest"));
        });
  }

  @Test
  void theSimPyExampleAgreesWithErlang() {
    JsonNode result = repfarm.run("run", Repfarm.example("simpy/carwash.yaml"), "--json").json();
    // With three bays, Erlang's chance of waiting is 0.8575 / 4.2375.
    double[] truths = {TRUE_WAIT, 0.8575 / 4.2375 * 7 / 1.6};
    for (int design = 0; design < truths.length; design++) {
      JsonNode wait = result.at("/designs/" + design + "/outputs/wait");
      assertThat(wait.path("mean").asDouble())
          .as(result.toString())
          .isCloseTo(truths[design], within(4 * wait.path("std_error").asDouble()));
    }
  }

  @Test
  @Tag("long")
  void badModelsFailTheirOwnStudiesWhileTheCoordinatorAndAnotherStudyGoOn() {
    repfarm.with("REPFARM_MODEL_MEMORY", "64m").with("REPFARM_JOIN_TOKEN", "");
    Map<String, String> causes =
        Map.of(
            ModelsOnTrial.java(
                    repfarm, "Exits", "System.out.println(\"last words\"); System.exit(4);", ""),
                "exited with code 4",
            ModelsOnTrial.java(
                    repfarm,
                    "Hoards",
                    "System.out.println(\"last words\"); var all = new java.util.ArrayList<long[]>(); while (true) all.add(new long[1 << 16]);",
                    ""),
                "out of memory",
            ModelsOnTrial.java(
                    repfarm,
                    "Spins",
                    "System.out.println(\"last words\"); while (true) {}",
                    "limits: {replication_time: 2s}"),
                "replication_time",
            ModelsOnTrial.python(
                    repfarm,
                    "hoards",
                    "print('last words')\nall = b'x' * 400_000_000\nwhile True: pass",
                    ""),
                "out of memory",
            ModelsOnTrial.python(
                    repfarm, "nan", "print('last words')\nrun.output('x', float('nan'))", ""),
                "is NaN");
    Started serve = repfarm.start("serve", "--threads=2", "--port=0", "--farm-port=0");
    serve.await("worker --join");

    causes.forEach(
        (study, cause) -> {
          Finished failed = repfarm.run("submit", study, "--wait", "--json");
          assertThat(failed.code()).as(failed.out() + failed.err()).isEqualTo(1);
          assertThat(failed.out())
              .contains(cause, "last words", "repfarm replay", "--replication 0");
        });
    String sound =
        ModelsOnTrial.python(
            repfarm,
            "sound",
            "assert not any(name.startswith('REPFARM_') for name in os.environ)\nrun.output('x', random.random())",
            "");
    Finished done = repfarm.run("submit", sound, "--wait");
    assertThat(done.code()).as(done.out() + done.err()).isZero();
    Repfarm.until(
        "no model's process is left",
        () ->
            serve
                .process()
                .descendants()
                .allMatch(
                    child ->
                        child
                            .info()
                            .commandLine()
                            .orElse("repfarm-guardian")
                            .contains("repfarm-guardian")));
  }

  @Test
  void killingRepfarmOutrightLeavesNoProcessAndNoFile() throws IOException {
    Path note = folder.resolve("folder");
    repfarm.write(
        "stubborn.sh",
        "trap '' TERM HUP\nsleep 600 &\npwd > " + note + "\nwhile :; do sleep 600; done\n");
    Started run =
        repfarm.start(
            "run",
            repfarm.write("stubborn.yaml", "model: {process: [sh, stubborn.sh]}"),
            "--threads=1");
    Repfarm.until("the model runs", () -> note.toFile().length() > 0);
    List<ProcessHandle> family = run.process().descendants().toList();
    Path scratch = Path.of(Files.readString(note).strip()).getParent();
    assertThat(family).hasSizeGreaterThanOrEqualTo(3);
    assertThat(scratch).exists();

    run.process().destroyForcibly();
    Repfarm.until(
        "all that it started has ended", () -> family.stream().allMatch(ModelsOnTrial::isDead));
    assertThat(scratch).doesNotExist();
  }

  @Test
  void tenThousandReplicationsOfAMegabyteEachFitInASmallHeap() {
    repfarm.with("JAVA_OPTS", "-Xmx128m").with("REPFARM_MODEL_MEMORY", "128m");
    String study =
        ModelsOnTrial.java(
            repfarm,
            "Large",
            "byte[] state = new byte[1 << 20]; run.after(1, () -> value.add(u.next() + state[7]));",
            "replications: 10000");
    JsonNode result = repfarm.run("run", study, "--json").json();
    assertThat(result.path("state").asText()).as(result.toString()).isEqualTo("done");
    assertThat(result.path("replications").asInt()).isEqualTo(10_000);
  }
}
