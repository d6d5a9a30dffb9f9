package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeIT {
  private static final String PAIR = "model: clinic\ngrid: {split: [3, 4]}\nreplications: ";

  @TempDir Path folder;
  private Repfarm repfarm;
  private Commands here;

  @BeforeEach
  void prepare() {
    repfarm = new Repfarm(folder).with("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    here = Commands.on(repfarm.data());
  }

  @AfterEach
  void stop() {
    repfarm.close();
  }

  private Repfarm.Started serve(String... more) {
    Repfarm.Started serve =
        repfarm.start(
            Stream.concat(Stream.of("serve", "--port=0", "--farm-port=0"), Stream.of(more))
                .toArray(String[]::new));
    serve.await("Data: ");
    return serve;
  }

  private String study(String name, String text) {
    return folder.resolve(repfarm.write(name, text)).toString();
  }

  private static JsonNode figures(JsonNode result) {
    return ((ObjectNode) result).without("run");
  }

  @Test
  void aSubmittedStudyGivesWhatRunGivesAndCanBeManagedToItsDeletion() throws IOException {
    Repfarm.Started serve = serve("--threads=1");
    String file = study("pair.yaml", PAIR + 300);

    assertThat(repfarm.run("submit", file, "--wait").out()).isEqualTo("1\n");
    assertThat(figures(here.json("result", "1")))
        .isEqualTo(figures(repfarm.run("run", file, "--json").json()));
    assertThat(here.out("status"))
        .containsPattern("2 +pair +done +600")
        .contains("1 active worker");

    assertThat(figures(here.json("extend", "1", "--replications=500", "--wait")))
        .isEqualTo(figures(here.json("submit", study("pair.yaml", PAIR + 500), "--wait")));
    assertThat(repfarm.run("export", "1").out()).hasLineCount(1001);
    here.out("export", "1", "-o", folder.resolve("report.html").toString());
    assertThat(folder.resolve("report.html")).content().contains("<html", "split");

    String endless =
        here.out("submit", study("long.yaml", PAIR + "100_000_000"), "--priority=-1", "--seed=9");
    assertThat(here.refusal(2, "delete", "1", "99")).contains("99");
    assertThat(here.out("pause", endless)).contains("paused");
    assertThat(here.json("resume", endless).get("state").asText()).isEqualTo("running");
    assertThat(here.out("cancel", endless)).contains("cancelled");
    assertThat(here.run("result", endless, "--wait").code()).isEqualTo(3);
    assertThat(here.json("status", endless).get("seed").asInt()).isEqualTo(9);
    assertThat(
            here.run("submit", study("failing.yaml", "model: {command: [\"false\"]}"), "--wait")
                .code())
        .isEqualTo(1);

    Path restored = Files.createDirectory(folder.resolve("restored"));
    here.out("backup", restored.resolve("repfarm.db").toString());
    JsonNode before = here.json("result", "1");
    here.out("delete", "1", endless);
    assertThat(here.refusal(2, "result", "1")).contains("1");
    assertThat(Commands.on(restored).json("result", "1")).isEqualTo(before);

    Repfarm.Finished second = repfarm.run("serve", "--port=0", "--farm-port=0");
    assertThat(second.code()).isEqualTo(1);
    assertThat(second.err()).hasLineCount(1).contains("coordinator");
    assertThat(here.out("status")).contains("active worker");

    serve.process().destroy();
    assertThat(serve.finish().code()).isZero();
    assertThat(here.refusal(1, "submit", file)).contains("repfarm serve");
  }

  @Test
  void
      afterAKillARestartedCoordinatorKeepsItsStudiesSchedulesAndTokensAndAWaitingCommandSeesTheEnd()
          throws IOException {
    repfarm.write(
        "hold.sh",
        "#!/bin/sh\nwhile [ \"$2\" -ge 10 ] && [ ! -e \"$3\" ]; do sleep 0.05; done\necho seed=$1\n");
    String held =
        study(
            "held.yaml",
            "model: {command: [sh, hold.sh, '{seed}', '{replication}', '"
                + folder.resolve("go")
                + "'], files: [hold.sh]}\nreplications: 20");
    String quick = study("quick.yaml", PAIR + 10);
    Repfarm.Started first = serve("--threads=1");
    String token = here.out("token");
    String running = here.out("submit", held);
    String schedule =
        here.out("submit", quick, "--cron=30 2 1 1 *", "--zone=Europe/Paris", "--new-seed");
    JsonNode nextStarts = here.json("status", schedule).get("next_starts");
    Repfarm.Started waiting = repfarm.start("result", running, "--wait", "--json");
    Repfarm.until(
        "some replications are stored",
        () -> here.json("status", running).get("replications").asInt() > 0);
    String timed = here.out("submit", quick, "--at=3s");

    List<ProcessHandle> models = first.process().descendants().toList();
    first.process().destroyForcibly().onExit().join();
    models.forEach(ProcessHandle::destroyForcibly);
    waiting.await("No coordinator is running");
    assertThat(here.out("schedules")).contains("30 2 1 1 *");
    Files.createFile(folder.resolve("go"));
    Repfarm.Started second = serve("--threads=1");

    assertThat(waiting.finish().json().get("digest"))
        .isEqualTo(here.json("submit", held, "--wait").get("digest"));
    assertThat(here.json("result", timed, "--wait").get("state").asText()).isEqualTo("done");
    assertThat(here.json("status", schedule).get("next_starts")).isNotEmpty().isEqualTo(nextStarts);
    assertThat(here.out("token")).isEqualTo(token);
    assertThat(here.out("delete", schedule)).contains("removed");
    assertThat(first.out() + first.err() + second.out() + second.err())
        .doesNotContain(token, here.out("token", "viewer"), here.out("token", "join"), "#code=");
  }

  @Test
  void overTlsAnotherMachineNeedsTheCertificateAndAValidToken() throws IOException {
    String url =
        serve("--threads=0", "--tls", "--demo").await("Dashboard: (https://\\S+)").group(1);
    String certificate = "--certificate=" + repfarm.data().resolve("api.crt");
    String copy =
        "--token-file="
            + Files.copy(repfarm.data().resolve("viewer.token"), folder.resolve("copy.token"));
    Commands afar =
        new Commands(List.of("--url", url, "--data", folder.resolve("elsewhere").toString()));

    assertThat(here.json("status", "--state=running").get("total").asInt()).isEqualTo(5);
    assertThat(here.out("token", "--link")).startsWith(url + "sign-in.html#code=");
    assertThat(afar.refusal(2, "status", certificate)).contains("REPFARM_TOKEN");
    assertThat(afar.refusal(1, "status", copy)).contains("--certificate");
    assertThat(afar.out("status", certificate, copy)).contains("Demo: ");
    assertThat(afar.refusal(2, "cancel", "1", certificate, copy)).contains("only read");

    here.out("token", "viewer", "--rotate");
    assertThat(afar.refusal(2, "status", certificate, copy)).contains("refused the token");
  }

  @Test
  void aPortThatIsTakenIsNamedWithTheCure() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Repfarm.Finished refused =
          repfarm.run("serve", "--port=" + taken.getLocalPort(), "--farm-port=0");

      assertThat(refused.code()).isEqualTo(2);
      assertThat(refused.err()).hasLineCount(1).contains(":" + taken.getLocalPort(), "--port");
    }
  }

  @Test
  void withNoCoordinatorStudiesOfRunAreListedExtendedExportedBackedUpAndDeleted()
      throws IOException {
    JsonNode larger = repfarm.run("run", study("pair.yaml", PAIR + 200), "--json").json();
    repfarm.run("run", study("pair.yaml", PAIR + 100));

    assertThat(figures(here.json("extend", "2", "--replications=200", "--threads=1")))
        .isEqualTo(figures(larger));
    assertThat(here.out("status", "2")).contains("done", "400 replications");
    here.out("export", "2", "-o", folder.resolve("rows.csv").toString());
    assertThat(folder.resolve("rows.csv")).content().hasLineCount(401);
    Path restored = Files.createDirectory(folder.resolve("restored"));
    here.out("backup", restored.resolve("repfarm.db").toString());
    assertThat(here.refusal(2, "backup", restored.resolve("repfarm.db").toString()))
        .contains("exists already");
    here.out("delete", "1", "2");
    assertThat(here.out("status")).isEqualTo("No studies.");
    assertThat(Commands.on(restored).json("status").get("total").asInt()).isEqualTo(2);
  }
}
