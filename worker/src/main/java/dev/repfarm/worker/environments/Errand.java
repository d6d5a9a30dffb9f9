package dev.repfarm.worker.environments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.worker.children.Child;
import dev.repfarm.worker.children.Workspace;
import dev.repfarm.worker.simulator.CannotRunHere;
import dev.repfarm.worker.simulator.ReplicationFailed;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program that is run once, to its end. */
final class Errand implements Child.Listener {
  private static final String ANSWER = "{\"repfarm\":";

  private volatile @Nullable String answer;

  /**
   * How it ended.
   *
   * @param answer what one of repfarm's own scripts said, or a missing node
   */
  record Ending(int exitCode, JsonNode answer, String log) {}

  private Errand() {}

  /**
   * Runs the command in the folder.
   *
   * @throws CannotRunHere if it cannot be started
   * @throws ReplicationFailed if it had to be stopped
   */
  static Ending run(List<String> command, Workspace folder, @Nullable Long limitMillis) {
    Errand errand = new Errand();
    try (Child child = Child.start(new ProcessBuilder(command), folder, errand)) {
      child.closeInput();
      child.await(new Child.Patience(limitMillis, 0, false));
      String said = Objects.requireNonNullElse(errand.answer, "{}");
      return new Ending(
          child.exitCode(), Json.read(said, JsonNode.class).path("repfarm"), child.log());
    }
  }

  @Override
  public boolean hear(String line) {
    if (line.startsWith(ANSWER)) {
      answer = line;
    }
    return line.startsWith(ANSWER);
  }

  @Override
  public boolean satisfied() {
    return false;
  }

  @Override
  public long progress() {
    return 0;
  }
}
