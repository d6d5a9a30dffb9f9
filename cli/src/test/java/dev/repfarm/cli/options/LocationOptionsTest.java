package dev.repfarm.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.repfarm.cli.Commands;
import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands against a mock that is no coordinator, or that fails midway. */
class LocationOptionsTest {
  @TempDir Path folder;
  private final List<String> tokensSeen = new CopyOnWriteArrayList<>();
  private HttpServer mock;
  private String url;

  @BeforeEach
  void start() throws IOException {
    mock = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    mock.createContext(
        "/",
        exchange -> {
          tokensSeen.add(
              exchange.getRequestURI().getPath()
                  + " "
                  + exchange.getRequestHeaders().getFirst("Authorization"));
          boolean cutShort = exchange.getRequestURI().getPath().endsWith("/backup");
          exchange.sendResponseHeaders(200, cutShort ? 1_000 : 0);
          exchange.getResponseBody().write("<html>".getBytes(StandardCharsets.UTF_8));
          exchange.getResponseBody().flush();
          exchange.close();
        });
    mock.start();
    url = "http://127.0.0.1:" + mock.getAddress().getPort();
    Files.writeString(folder.resolve("api.token"), "the-folders-own-token\n");
  }

  @AfterEach
  void stop() {
    mock.stop(0);
  }

  private String tokenFile() {
    return "--token-file=" + folder.resolve("api.token");
  }

  @Test
  void theFoldersTokenGoesNeitherToAnAddressLeftByACrashNorToAnother() throws IOException {
    Files.writeString(folder.resolve("api.url"), url + "/\n");

    assertThat(Commands.on(folder).out("status")).isEqualTo("No studies.");
    assertThat(Commands.on(folder).refusal(2, "status", "--url", url))
        .contains("A token is needed");
    assertThat(tokensSeen).isEmpty();
  }

  @Test
  void aSubPathIsKeptAndAnotherKindOfServerIsCalledSo() {
    assertThat(Commands.on(folder).refusal(1, "status", "--url", url + "/lab/farm", tokenFile()))
        .contains("not a coordinator");
    assertThat(tokensSeen).containsExactly("/lab/farm/api/v1/studies Bearer the-folders-own-token");
  }

  @Test
  void aBackupThatIsCutShortLeavesNoFile() {
    assertThat(
            Commands.on(folder)
                .refusal(
                    1, "backup", folder.resolve("copy.db").toString(), "--url", url, tokenFile()))
        .contains("lost");
    assertThat(folder.toFile().list()).containsExactly("api.token");
  }

  @Test
  void askingAboutAMistypedFolderDoesNotCreateIt() {
    Commands mistyped = Commands.on(folder.resolve("dtaa"));

    assertThat(mistyped.refusal(2, "result", "1")).contains("dtaa", "--data");
    assertThat(mistyped.json("status").get("total").asInt()).isZero();
    assertThat(folder.resolve("dtaa")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "lab.example:8080, http://lab.example:8080/",
    "https://lab.example/farm/#/studies/3, https://lab.example/farm/",
    "https://lab.example/farm/sign-in.html#code=abc, https://lab.example/farm/",
    "http://[::1]:8080/api/v1, http://[::1]:8080/"
  })
  void anAddressCopiedFromTheBrowserIsUnderstood(String copied, String base) {
    assertThat(LocationOptions.address(copied)).hasToString(base);
    assertThat(LocationOptions.addresses(copied + ", https://b/#/side?d=1,2"))
        .map(Object::toString)
        .containsExactly(base, "https://b/");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "ftp://lab.example",
        "http://me:secret@lab.example",
        "two words",
        "lab.example:99999"
      })
  void anythingElseIsRefusedWithoutBeingRepeated(String text) {
    assertThatThrownBy(() -> LocationOptions.address(text))
        .isInstanceOf(BadInput.class)
        .hasMessageNotContaining("secret");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      serve --port=70000                    | --port
      serve --threads=-1                    | --threads
      serve --webhook=hooks.example/secret  | --webhook
      submit s.yaml --cron=* --wait         | no end
      submit s.yaml --overlap=qeue          | queue
      extend 1 --limit-time=8               | 8h
      export 1 --format=cvs                 | csv
      status --state=runing                 | running
      result s1                             | status s1
      token join --link                     | --link
      token viewer                          | repfarm serve
      """)
  void aMisusedOptionIsToldItsCure(String command, String told) {
    assertThat(Commands.on(folder).refusal(2, command.split(" +")))
        .contains(told)
        .doesNotContain("secret");
  }
}
