package dev.repfarm.worker.programs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.ModelNote;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.worker.simulator.ReplicationFailed;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a program said of one replication. */
record ProgramReply(JsonNode json, List<ModelNote> notes) {
  private static final ObjectReader READER =
      Json.mapper()
          .reader()
          // Python writes NaN so. Reading it lets the message name the output.
          .with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private static final Set<String> ERROR_KEYS = Set.of("error", "log", "replication");
  private static final int MOST_QUOTED = 200;

  ProgramReply(JsonNode json) {
    this(json, notesIn(json));
  }

  private static List<ModelNote> notesIn(JsonNode json) {
    List<ModelNote> notes = new ArrayList<>();
    for (JsonNode name : json.path("unread")) {
      notes.add(new ModelNote(ModelNote.Kind.UNREAD_PARAMETER, name.asText(), ""));
    }
    for (JsonNode name : json.path("ignored")) {
      notes.add(
          new ModelNote(
              ModelNote.Kind.UNUSABLE_OUTPUT, name.asText(), "is neither a number nor a curve"));
    }
    return notes;
  }

  ProgramReply noting(List<ModelNote> more) {
    return new ProgramReply(json, Stream.concat(notes.stream(), more.stream()).toList());
  }

  /** The reply on this line, or null if the line is the model's log. */
  static @Nullable ProgramReply parse(String line) {
    if (!line.stripLeading().startsWith("{")) {
      return null;
    }
    try {
      JsonNode json = READER.readTree(line);
      boolean reply =
          json.has("outputs")
              || json.path("batches").isArray()
              || json.path("cycles").isArray()
              || isError(json);
      return reply ? new ProgramReply(json) : null;
    } catch (JsonProcessingException e) {
      return line.contains("\"outputs\"")
          ? error("its reply is not valid JSON on one line: " + quote(line))
          : null;
    }
  }

  /** Other objects with an error in them are taken for structured logging. */
  private static boolean isError(JsonNode json) {
    return json.path("error").isTextual()
        && json.properties().stream().allMatch(field -> ERROR_KEYS.contains(field.getKey()));
  }

  private static ProgramReply error(String cause) {
    return new ProgramReply(Json.mapper().createObjectNode().put("error", cause));
  }

  static String quote(String text) {
    return text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text;
  }

  /** Whether the reply says that it is for another replication. */
  boolean contradicts(long replication) {
    return json.path("replication").isNumber() && json.get("replication").asLong() != replication;
  }

  Set<String> honoured() {
    Set<String> honoured = new HashSet<>();
    json.path("honoured").forEach(item -> honoured.add(item.asText()));
    return honoured;
  }

  /**
   * Appends the replication, whole or not at all.
   *
   * @param implied what the program honours without saying so
   * @param log gives the end of the program's log
   * @throws ReplicationFailed if the reply is an error, is malformed, or is not what the series
   *     needs
   */
  void record(
      Job job, Set<String> implied, RequiredFeatures needs, Supplier<String> log, Recording into) {
    if (json.path("error").isTextual()) {
      String own = json.path("log").asText("");
      String cause = json.get("error").asText();
      throw new ReplicationFailed(
          "The model failed: " + cause.substring(0, Math.min(cause.length(), 1_000)),
          (log.get() + "\n" + own.substring(Math.max(0, own.length() - 8_000))).strip());
    }
    Series series = job.series();
    Set<String> honoured = honoured();
    honoured.addAll(implied);
    String unmet = needs.unmet(series, honoured, json);
    if (unmet != null) {
      throw new ReplicationFailed(unmet, log.get(), ReplicationFailed.Remedy.NONE);
    }
    Horizon horizon = series.horizon();
    if (horizon instanceof Horizon.Batches asked && !json.path("batches").isArray()) {
      horizon = new Horizon.Batches(asked.length(), asked.warmup(), 1);
    }
    try {
      ReplyRows.read(json, job, horizon, honoured.contains("group"), notes).appendTo(into);
    } catch (ReplyRows.Malformed e) {
      throw new ReplicationFailed(String.valueOf(e.getMessage()), log.get());
    }
  }
}
