package dev.repfarm.worker.hosting;

import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.worker.children.Child;
import dev.repfarm.worker.children.MemoryLimit;
import dev.repfarm.worker.children.Workspace;
import dev.repfarm.worker.simulator.CannotRunHere;
import dev.repfarm.worker.simulator.ReplicationFailed;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The worker's end of one host JVM. */
final class HostLink implements AutoCloseable {
  private static final long START_MILLIS = 120_000;

  private final Exchange exchange;
  private final AtomicBoolean answered = new AtomicBoolean();
  private final Child child;

  /** Starts a host on the jars in the folder, and waits until it has found the model's class. */
  HostLink(ModelSource.Jars source, Workspace folder, Workspace shared) {
    try {
      exchange = new Exchange(shared.path());
    } catch (IOException e) {
      throw new CannotRunHere("A JVM for the model could not be prepared", e);
    }
    ProcessBuilder builder =
        new ProcessBuilder(command(source, shared.path())).redirectErrorStream(true);
    // These are meant for the worker's JVM, and may name a port or a collector.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    child = Child.start(builder, folder, new Answers());
    try {
      awaitLoading();
    } catch (RuntimeException e) {
      child.close();
      throw e;
    }
  }

  private static List<String> command(ModelSource.Jars source, Path shared) {
    String options = Objects.requireNonNullElse(System.getenv("REPFARM_MODEL_JAVA_OPTS"), "");
    List<String> command = new ArrayList<>();
    command.add(
        Path.of(
                System.getProperty("java.home"),
                "bin",
                File.separatorChar == '\\' ? "java.exe" : "java")
            .toString());
    command.addAll(
        List.of(
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData",
            "-XX:-OmitStackTraceInFastThrow",
            "-Xms16m"));
    if (!options.matches(".*\\+Use\\w+GC.*")) {
      command.addAll(List.of("-XX:+UseSerialGC", "-XX:NewSize=12m"));
    }
    MemoryLimit.chosenBytes().ifPresent(bytes -> command.add("-Xmx" + bytes));
    command.addAll(
        List.of("-Djava.awt.headless=true", "-Dfile.encoding=UTF-8", "-Djava.io.tmpdir=" + shared));
    Pattern.compile("\\s+")
        .splitAsStream(options)
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    command.addAll(
        List.of(
            "-cp",
            classPath(),
            Host.class.getName(),
            shared.toString(),
            source.className(),
            Boolean.toString(source.exactClosing())));
    source.files().stream()
        .map(ModelFile::path)
        .filter(path -> path.endsWith(".jar"))
        .forEach(command::add);
    return command;
  }

  private static String classPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(entry -> new File(entry).getAbsolutePath())
        .collect(Collectors.joining(File.pathSeparator));
  }

  private void awaitLoading() {
    try {
      Messages.accepted(await(START_MILLIS));
    } catch (ReplicationFailed e) {
      throw new CannotRunHere(
          "A JVM for the model did not start: " + (e.log().isEmpty() ? e.getMessage() : e.log()));
    }
  }

  /**
   * Gives the host's answer.
   *
   * @throws ReplicationFailed if the host died or had to be killed
   */
  byte[] ask(byte[] request, long firstReplication, @Nullable Long limitMillis) {
    try {
      exchange.write(request);
    } catch (IOException e) {
      throw new CannotRunHere("A request to the model's JVM could not be written", e);
    }
    exchange.begin(firstReplication);
    answered.set(false);
    child.send(new byte[] {'\n'});
    return await(limitMillis);
  }

  private byte[] await(@Nullable Long limitMillis) {
    if (!child.await(new Child.Patience(limitMillis, 0, false))) {
      if (child.log().contains("Terminating due to java.lang.OutOfMemoryError")) {
        throw new ReplicationFailed(MemoryLimit.exhausted(), child.log());
      }
      throw child.endedEarly("A model must not call System.exit.");
    }
    try {
      return exchange.take();
    } catch (IOException e) {
      close();
      throw new CannotRunHere("The answer of the model's JVM could not be read", e);
    }
  }

  /** The replication that the host began last. */
  long replication() {
    return exchange.replication();
  }

  boolean isListening() {
    return child.isListening();
  }

  String log() {
    return child.log();
  }

  @Override
  public void close() {
    child.close();
  }

  private final class Answers implements Child.Listener {
    @Override
    public boolean hear(String line) {
      boolean answer = line.equals(Exchange.ANSWERED);
      if (answer) {
        answered.set(true);
      }
      return answer;
    }

    @Override
    public boolean satisfied() {
      return answered.get();
    }

    @Override
    public long progress() {
      return exchange.replication();
    }
  }
}
