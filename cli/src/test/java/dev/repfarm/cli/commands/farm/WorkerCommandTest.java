package dev.repfarm.cli.commands.farm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.cli.Main;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.worker.farm.FarmAddress;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkerCommandTest {
  private static final JoinToken FIRST = new JoinToken("a".repeat(43), "p".repeat(43));
  private static final JoinToken SECOND = new JoinToken("b".repeat(43), "p".repeat(43));
  private static final FarmAddress GATE = new FarmAddress("127.0.0.1", 1);

  @TempDir Path data;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--join | Start 'repfarm serve' first",
        "--join=http://localhost:8080 | Write HOST:PORT",
        "--threads=0 | Give 1 to 4096",
        "--name=<b> | --name: Use at most 80",
        "--hours=nights | 18:00-07:00",
        "--zone=UTC | Give both",
        "--hours=18-7 --zone=Paris | Europe/Paris",
        "--drain-time=soon | 90s",
        "--join=127.0.0.1:1 --token-file=TOKEN | no such file",
        "--join=TOKEN | not the token"
      })
  void aWrongOptionIsNamedWithItsCureAndNeverWithTheToken(String options, String cure) {
    StringWriter err = new StringWriter();
    List<String> arguments = new ArrayList<>(List.of("worker", "--data", data.toString()));
    arguments.addAll(List.of(options.replace("TOKEN", FIRST.text()).split(" ")));
    int code =
        Main.commandLine("worker")
            .setErr(new PrintWriter(err))
            .execute(arguments.toArray(String[]::new));
    assertThat(code).isEqualTo(Exit.BAD_INPUT);
    assertThat(err.toString()).contains(cure).hasLineCount(1).doesNotContain(FIRST.secret());
  }

  @Test
  void theOptionComesBeforeTheVariableAndThatBeforeTheDataFolder() throws IOException {
    Path file = Files.writeString(data.resolve("join.token"), FIRST.text());
    assertThat(new JoinCredentials(List.of(GATE), file, SECOND.text(), data).get().token())
        .isEqualTo(FIRST);
    assertThat(new JoinCredentials(List.of(GATE), null, SECOND.text(), data).get().token())
        .isEqualTo(SECOND);
    assertThat(new JoinCredentials(List.of(GATE), null, "", data).get().token()).isEqualTo(FIRST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aTokenFileSavedOnWindowsIsRead(String charset) throws IOException {
    Path file = data.resolve("copy");
    Files.writeString(file, "\uFEFF" + FIRST.text() + "\r\n", Charset.forName(charset));
    assertThat(new JoinCredentials(List.of(GATE), file, null, data).get().token()).isEqualTo(FIRST);
  }

  @Test
  void aChangedFileIsReadAgainAndOneThatIsAwayEndsNoWorker() throws IOException {
    Path file = Files.writeString(data.resolve("copy"), FIRST.text());
    JoinCredentials tickets = new JoinCredentials(List.of(GATE), file, null, data);
    assertThat(tickets.get().token()).isEqualTo(FIRST);
    Files.writeString(file, SECOND.text());
    assertThat(tickets.get().token()).isEqualTo(SECOND);
    Files.delete(file);
    assertThat(tickets.get().token()).isEqualTo(SECOND);
  }

  @Test
  void aTokenCutShortIsRefusedWithoutBeingShown() {
    assertThatThrownBy(
            () ->
                new JoinCredentials(List.of(GATE), null, FIRST.text().substring(0, 60), data).get())
        .hasMessageContaining("REPFARM_JOIN_TOKEN does not hold a join token")
        .hasMessageNotContaining(FIRST.secret());
  }
}
