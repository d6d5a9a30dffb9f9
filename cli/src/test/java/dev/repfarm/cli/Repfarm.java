package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts the real command, with a data folder of its own. Closing it ends all that it started. */
final class Repfarm implements AutoCloseable {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private final List<Process> processes = new ArrayList<>();

  record Finished(int code, String out, String err) {
    JsonNode json() {
      assertThat(out).as("standard output; standard error was: %s", err).isNotBlank();
      return Json.read(out, JsonNode.class);
    }
  }

  record Started(Process process, Path outFile, Path errFile) {
    String out() {
      return read(outFile);
    }

    String err() {
      return read(errFile);
    }

    /** Waits for the pattern on either stream, and gives its match. */
    Matcher await(String regex) {
      Pattern pattern = Pattern.compile(regex);
      until(
          "'" + regex + "' is printed",
          () -> !process.isAlive() || pattern.matcher(out() + err()).find());
      Matcher match = pattern.matcher(out() + err());
      assertThat(match.find()).as("'%s' in: %s", regex, out() + err()).isTrue();
      return match;
    }

    Finished finish() {
      until("the command ends", () -> !process.isAlive());
      return new Finished(process.exitValue(), out(), err());
    }
  }

  /** Commands run in the folder, and keep their data in its {@code data}. */
  Repfarm(Path folder) {
    this.folder = folder;
    environment.put("REPFARM_DATA", data().toString());
    environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    environment.put("JAVA_HOME", System.getProperty("java.home"));
  }

  Path data() {
    return folder.resolve("data");
  }

  /** Sets a variable for the commands that follow. */
  Repfarm with(String variable, String value) {
    environment.put(variable, value);
    return this;
  }

  /** Writes a file in the folder, and returns its name. */
  String write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
      return name;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String example(String name) {
    return ROOT.resolve("examples").resolve(name).toString();
  }

  Finished run(String... arguments) {
    return start(arguments).finish();
  }

  Started start(String... arguments) {
    return launch(ROOT.resolve("repfarm"), arguments);
  }

  Started launch(Path launcher, String... arguments) {
    try {
      Path logs = Files.createDirectories(folder.resolve(".logs"));
      Path out = Files.createTempFile(logs, "out", ".txt");
      Path err = Files.createTempFile(logs, "err", ".txt");
      ProcessBuilder builder =
          new ProcessBuilder(
                  Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments)).toList())
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().keySet().removeIf(name -> name.startsWith("REPFARM_"));
      builder.environment().put("REPFARM_NO_BUILD", "1");
      builder.environment().putAll(environment);
      Process process = builder.start();
      processes.add(process);
      process.getOutputStream().close();
      return new Started(process, out, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for a condition, however slow the machine. */
  static void until(String what, BooleanSupplier condition) {
    Instant end = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("still waiting until " + what).isBefore(end);
      java.util.concurrent.locks.LockSupport.parkNanos(25_000_000);
    }
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    for (Process process : processes) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
