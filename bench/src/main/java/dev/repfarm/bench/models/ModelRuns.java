package dev.repfarm.bench.models;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import dev.repfarm.model.numeric.Numerals;
import dev.repfarm.protocol.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs studies through the real command, and peers as processes of their own. */
final class ModelRuns {
  /** A study's result, and the time from the command's start to its end. */
  record Finished(JsonNode result, double seconds) {
    JsonNode output(String name) {
      return result.path("designs").path(0).path("outputs").path(name);
    }
  }

  /** The numbers that a peer printed, and the time from its start to its end. */
  record Printed(List<Double> numbers, double seconds) {}

  private ModelRuns() {}

  static Finished study(String text, int threads) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Launch.Timed timed =
          Launch.time(
              Launch.repfarm(
                  scratch.path(),
                  "run",
                  scratch.write("study.yaml", text),
                  "--json",
                  "--threads=" + threads));
      if (timed.code() != 0) {
        throw new IOException("The study stopped before its goal: " + timed.out());
      }
      return new Finished(Json.read(timed.out(), JsonNode.class), timed.seconds());
    }
  }

  /** Lets the launcher prepare its quick start, as a user's first run does, and then times one. */
  static double secondsToStart() throws IOException, InterruptedException {
    String tiny = "{model: queue, replications: 50, steady_state: {length: 10, warmup: 0}}";
    try (Scratch scratch = Scratch.create()) {
      ProcessBuilder first =
          Launch.repfarm(scratch.path(), "run", scratch.write("study.yaml", tiny));
      first.environment().remove("REPFARM_NO_BUILD");
      Launch.time(first);
    }
    return study(tiny, 1).seconds();
  }

  static Printed peer(Class<?> main, Object... arguments) throws IOException, InterruptedException {
    Launch.Timed timed =
        Launch.time(
            Launch.java(main, Stream.of(arguments).map(String::valueOf).toArray(String[]::new)));
    return new Printed(
        Stream.of(timed.out().strip().split(" ", -1)).map(Double::valueOf).toList(),
        timed.seconds());
  }

  /** Stops a benchmark whose two sides have not computed the same thing. */
  static void requireClose(String what, double one, double other, double tolerance) {
    if (!(Math.abs(one - other) <= tolerance)) {
      throw new IllegalStateException(what + " differs: " + one + " and " + other);
    }
  }

  static String verdict(double ratio, double target) {
    return String.format(
        Locale.ROOT,
        "%.2f times (target %s: %s)",
        ratio,
        Numerals.plain(target),
        ratio >= target ? "met" : "MISSED");
  }
}
