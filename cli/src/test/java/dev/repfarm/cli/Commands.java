package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs commands that only talk to a coordinator or a folder in this JVM, which saves a second for
 * each.
 */
public record Commands(List<String> common) {
  public static Commands on(Path data) {
    return new Commands(List.of("--data", data.toString()));
  }

  Repfarm.Finished run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.commandLine(arguments[0])
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Stream.concat(Stream.of(arguments), common.stream()).toArray(String[]::new));
    return new Repfarm.Finished(code, out.toString(), err.toString());
  }

  /** What a command that succeeds prints. */
  public String out(String... arguments) {
    Repfarm.Finished finished = run(arguments);
    assertThat(finished.code()).as(finished.err()).isZero();
    return finished.out().strip();
  }

  public JsonNode json(String... arguments) {
    return Json.read(
        out(Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray(String[]::new)),
        JsonNode.class);
  }

  /** The one line of a command that ends with this code. */
  public String refusal(int code, String... arguments) {
    Repfarm.Finished finished = run(arguments);
    assertThat(finished.code()).as(finished.out() + finished.err()).isEqualTo(code);
    assertThat(finished.err()).hasLineCount(1).doesNotContain("Exception");
    return finished.err();
  }
}
