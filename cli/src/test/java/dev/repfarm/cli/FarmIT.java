package dev.repfarm.cli;

import static dev.repfarm.cli.LoopbackFarm.kill;
import static dev.repfarm.cli.LoopbackFarm.signal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.cli.Repfarm.Finished;
import dev.repfarm.cli.Repfarm.Started;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.protocol.farm.JoinToken;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FarmIT {
  /** It crawls while the file {@code slow} exists, and stands still while {@code held} does. */
  private static final String PACED_MODEL =
      """
      import json, os, pathlib, random, sys, time
      folder = pathlib.Path(os.environ["PACE_FOLDER"])
      for line in sys.stdin:
          request = json.loads(line)
          if (folder / "slow").exists():
              time.sleep(0.1)
          while (folder / "held").exists():
              (folder / "waiting").touch()
              time.sleep(0.02)
          value = random.Random(request["seed"]).expovariate(request["parameters"]["rate"])
          print(json.dumps({"outputs": {"value": value}}), flush=True)
      """;

  @TempDir Path folder;
  private Repfarm repfarm;
  private LoopbackFarm farm;

  @BeforeEach
  void prepare() {
    repfarm = new Repfarm(folder).with("PACE_FOLDER", folder.toString());
    farm = new LoopbackFarm(repfarm, folder);
  }

  @AfterEach
  void endEveryProcess() {
    repfarm.close();
  }

  private String pacedStudy() {
    repfarm.write("paced.py", PACED_MODEL);
    return repfarm.write(
        "paced.yaml",
        """
        model: {process: [python3, paced.py], files: [paced.py]}
        grid: {rate: [1, 2]}
        replications: 5000
        """);
  }

  private static JsonNode figures(JsonNode result) {
    assertThat(result.path("state").asText()).as(result.toString()).isEqualTo("done");
    assertThat(result.path("digest").asText()).isNotBlank();
    return ((ObjectNode) result).without(List.of("run", "id"));
  }

  @Test
  @Tag("long")
  void oneThreadTwoThreadsAndTwoWorkersWithOneKilledGiveTheSameFigures() {
    String study =
        repfarm.write(
            "clinic.yaml",
            """
            model: clinic
            grid: {split: [2, 3, 4]}
            sampling: antithetic
            replications: 30000
            """);
    JsonNode oneThread = figures(repfarm.run("run", study, "--json", "--threads=1").json());
    assertThat(figures(repfarm.run("run", study, "--json", "--threads=2").json()))
        .isEqualTo(oneThread);

    farm.serve();
    Started ada = farm.worker("ada");
    Started bea = farm.start("worker", "--join", "--threads=1", "--name=bea");
    ada.await("Joined");
    bea.await("Joined");
    String id = farm.submit(study);
    farm.awaitWorkBy("ada");
    kill(ada);
    assertThat(farm.state(id)).isEqualTo("running");

    assertThat(figures(farm.awaitResult(id))).isEqualTo(oneThread);
    assertThat(farm.get("workers").path("mismatches").asLong()).isZero();
    assertThat(metersOfDeploy())
        .isNotEmpty()
        .allSatisfy(assertThat(farm.text("/metrics"))::contains);
  }

  /** The meters that the Grafana dashboard and the alerts name. */
  private static List<String> metersOfDeploy() {
    Pattern meter = Pattern.compile("\\b(repfarm|jvm|process)_\\w+");
    return Stream.of("grafana/repfarm.json", "prometheus/alerts.yml")
        .map(name -> contentOf(Repfarm.ROOT.resolve("deploy").resolve(name).toFile()))
        .flatMap(text -> meter.matcher(text).results())
        .map(match -> "\n" + match.group())
        .toList();
  }

  @Test
  void killsAndFreezesOfEitherSideChangeNoFigureAndLogNoToken() throws Exception {
    String study = pacedStudy();
    JsonNode faultFree = figures(repfarm.run("run", study, "--json").json());
    Path slow = Files.createFile(folder.resolve("slow"));
    Started serve = farm.serve();
    Started ada = farm.worker("ada");
    Started bea = farm.worker("bea");
    String id = farm.submit(study);
    farm.awaitWorkBy("ada", "bea");

    for (Started frozen : List.of(ada, serve)) {
      signal("STOP", frozen);
      Thread.sleep(1000);
      signal("CONT", frozen);
      farm.awaitWorkBy("ada", "bea");
    }
    kill(serve);
    farm.serve();
    farm.awaitWorkBy("ada", "bea");
    kill(ada);
    farm.worker("cy");
    // It never thaws, so the study can end only if its tasks go to another.
    signal("STOP", bea);
    assertThat(farm.state(id)).isEqualTo("running");
    Files.delete(slow);

    assertThat(figures(farm.awaitResult(id))).isEqualTo(faultFree);
    String secret = JoinToken.parse(farm.token("join")).orElseThrow().secret();
    assertThat(farm.logs())
        .contains("Lost the coordinator")
        .doesNotContain(secret, farm.token("api"), farm.token("viewer"), "\tat ");
  }

  @Test
  @Tag("long")
  void aSearchOnWorkersOutlivesKillsAndADeadlineAndEndsAsIfItHadRunAlone() throws Exception {
    repfarm.write("paced.py", PACED_MODEL);
    String study =
        repfarm.write(
            "search.yaml",
            """
      model: {process: [python3, paced.py], files: [paced.py]}
      derived: {cost: 10 * rate + spare}
      search: {over: {rate: {from: 0.2, to: 5}, spare: {from: 0, to: 9, step: 1}}, budget: 1000}
      select: {output: cost, goal: min, subject_to: [{output: value, at_most: 0.5, tolerance: 0.1}]}
      """);
    JsonNode alone = figures(repfarm.run("run", study, "--json").json());
    Path slow = Files.createFile(folder.resolve("slow"));
    Started serve = farm.serve();
    Started ada = farm.worker("ada");
    farm.worker("bea").await("Joined");
    ada.await("Joined");
    Commands commands = Commands.on(repfarm.data());
    String id = farm.submit(study);
    Repfarm.until(
        "a round has ended",
        () -> !farm.get("studies/" + id + "/result").at("/search/rounds").isEmpty());

    kill(serve);
    farm.serve();
    farm.awaitWorkBy("ada", "bea");
    kill(ada);
    farm.worker("ada");
    commands.out("extend", id, "--deadline=2s");
    JsonNode cutShort = farm.awaitResult(id);

    assertThat(cutShort.path("state").asText()).isEqualTo("stopped");
    assertThat(cutShort.at("/selection/best").isNull()).isTrue();
    assertThat(cutShort.path("verdict").asText())
        .contains("the best design so far is '" + cutShort.at("/selection/leader").asText());
    Files.delete(slow);
    commands.out("extend", id);
    assertThat(figures(farm.awaitResult(id))).isEqualTo(alone);
  }

  @Test
  void aWrongTokenEndsAWorkerAndSigtermLetsItFinishItsTask() throws Exception {
    farm.serve();
    JoinToken right = JoinToken.parse(farm.token("join")).orElseThrow();
    JoinToken wrong = new JoinToken(SecretFile.randomToken(), right.pin());
    Finished stranger = farm.worker("stranger", wrong.text()).finish();
    assertThat(stranger.code()).isEqualTo(Exit.BAD_INPUT);
    assertThat(stranger.err()).contains("The join token is wrong").hasLineCount(1);
    assertThat(farm.get("workers").path("workers")).isEmpty();

    String id = farm.submit(pacedStudy());
    Path held = Files.createFile(folder.resolve("held"));
    Started ada = farm.worker("ada");
    Repfarm.until("a replication begins", () -> Files.exists(folder.resolve("waiting")));
    List<ProcessHandle> models = ada.process().descendants().toList();
    signal("TERM", ada);
    ada.await("Finishing the tasks");
    Files.delete(held);

    assertThat(ada.finish().code()).isZero();
    Repfarm.until("its task counts", () -> farm.get("workers").path("replications").asLong() > 0);
    Repfarm.until("its model ends", () -> models.stream().noneMatch(ProcessHandle::isAlive));
    assertThat(models).isNotEmpty();
    assertThat(farm.state(id)).isEqualTo("running");
    assertThat(farm.logs()).doesNotContain(right.secret(), wrong.secret());
  }
}
