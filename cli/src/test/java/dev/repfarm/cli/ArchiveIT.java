package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.cli.Repfarm.Finished;
import dev.repfarm.cli.Repfarm.Started;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked away from the checkout in a folder with a space in its name. */
class ArchiveIT {
  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    home = Files.createDirectory(folder.resolve("my tools"));
    try (Stream<Path> built = Files.list(Path.of("target"))) {
      Path archive =
          built.filter(file -> file.toString().endsWith(".tar.gz")).findFirst().orElseThrow();
      Process tar =
          new ProcessBuilder(
                  "tar", "xzf", archive.toString(), "--strip-components=1", "-C", home.toString())
              .inheritIO()
              .start();
      assertThat(tar.waitFor()).isZero();
    }
  }

  @Test
  void holdsBothLaunchersAndCompletesCommands() throws IOException {
    assertThat(Files.readString(home.resolve("bin/repfarm.cmd"))).contains("%JAVA_OPTS%", "\r\n");
    try (Repfarm repfarm =
        new Repfarm(folder).with("PATH", home.resolve("bin") + ":" + System.getenv("PATH"))) {
      Finished completed =
          repfarm
              .launch(
                  Path.of("bash"),
                  "-c",
                  "source \"$0\"; COMP_LINE='repfarm run --rep'; COMP_WORDS=($COMP_LINE); COMP_CWORD=2; _complete_repfarm; echo \"${COMPREPLY[*]}\"",
                  home.resolve("completion/repfarm.bash").toString())
              .finish();
      assertThat(completed.out()).contains("--repeat", "--report").doesNotContain("--json");
    }
  }

  @Test
  void givesTheVerdictThatTheReadmeShowsForItsStudy() throws IOException {
    String readme = Files.readString(home.resolve("README.md"));
    try (Repfarm repfarm = new Repfarm(Files.createTempDirectory(folder, "readme"))) {
      DocsIT.FENCE
          .matcher(readme)
          .results()
          .filter(fence -> fence.group(2) != null)
          .forEach(fence -> repfarm.write(fence.group(2), fence.group(3)));

      Finished run =
          repfarm.launch(home.resolve("bin/repfarm"), "run", "shop.yaml", "--json").finish();

      assertThat(readme).containsIgnoringWhitespaces(run.json().get("verdict").asText());
    }
  }

  @Test
  @Tag("long")
  void runsAndServesOnEveryJavaHereWithOneResult() throws Exception {
    Set<JsonNode> results = new HashSet<>();
    for (Path java : javas()) {
      try (Repfarm repfarm =
          new Repfarm(Files.createTempDirectory(folder, "run"))
              .with("JAVA_HOME", java.toString())) {
        Path launcher = home.resolve("bin/repfarm");
        Finished run =
            repfarm
                .launch(launcher, "run", home.resolve("examples/clinic.yaml").toString(), "--json")
                .finish();
        assertThat(run.err()).doesNotContain("WARNING");
        assertThat(run.json().get("state").asText()).isEqualTo("done");
        results.add(((ObjectNode) run.json()).without("run"));

        Started serve = repfarm.launch(launcher, "serve", "--port", "0", "--farm-port", "0");
        String url = serve.await("http://127\\.0\\.0\\.1:\\d+/").group();
        HttpRequest request =
            HttpRequest.newBuilder(URI.create(url + "vendor/echarts.js"))
                .header(
                    "Authorization",
                    "Bearer " + Files.readString(repfarm.data().resolve("api.token")).strip())
                .build();
        assertThat(
                HttpClient.newHttpClient()
                    .send(request, HttpResponse.BodyHandlers.discarding())
                    .statusCode())
            .isEqualTo(200);
        assertThat(serve.err()).doesNotContain("WARNING");
      }
    }
    assertThat(results).hasSize(1);
  }

  /** This one, and any other of version 17 or later that is installed beside it. */
  private static Set<Path> javas() throws IOException {
    Path own = Path.of(System.getProperty("java.home")).toRealPath();
    Set<Path> found = new TreeSet<>(Set.of(own));
    try (Stream<Path> beside = Files.list(own.getParent())) {
      for (Path other :
          beside.filter(each -> Files.isRegularFile(each.resolve("release"))).toList()) {
        Matcher version =
            Pattern.compile("JAVA_VERSION=\"(\\d+)")
                .matcher(Files.readString(other.resolve("release")));
        if (version.find() && Integer.parseInt(version.group(1)) >= 17) {
          found.add(other.toRealPath());
        }
      }
    }
    return found;
  }
}
