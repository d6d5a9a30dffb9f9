package dev.repfarm.web.studies;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.repfarm.worker.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;

/**
 * A result with every design and difference, but only their means and intervals: about a quarter of
 * the bytes. It is cut from the JSON in one pass, since parsing the numbers of 10,000 designs would
 * take seconds.
 */
final class BriefResult {
  private static final Set<String> INTERVAL_KEYS =
      Set.of("output", "a", "b", "mean", "low", "high");

  /** Where in the result an object stands, or a list of such objects. */
  private enum Part {
    RESULT,
    DESIGN,
    OUTPUTS,
    INTERVAL,
    STEADY_STATE,
    EMPTIED,
    DROPPED,
    KEPT;

    Part under(String key) {
      return switch (this) {
        case RESULT ->
            switch (key) {
              case "designs" -> DESIGN;
              case "differences" -> INTERVAL;
              case "joint_tests" -> EMPTIED;
              case "steady_state" -> STEADY_STATE;
              default -> KEPT;
            };
        case DESIGN -> key.equals("outputs") ? OUTPUTS : key.equals("joint") ? DROPPED : KEPT;
        case OUTPUTS -> INTERVAL;
        case INTERVAL -> INTERVAL_KEYS.contains(key) ? KEPT : DROPPED;
        case STEADY_STATE -> key.equals("welch") ? EMPTIED : KEPT;
        case EMPTIED, DROPPED, KEPT -> this;
      };
    }
  }

  private BriefResult() {}

  static byte[] of(byte[] whole) {
    ByteArrayOutputStream brief = new ByteArrayOutputStream(whole.length / 3);
    try (JsonParser in = Json.mapper().createParser(whole);
        JsonGenerator out = Json.mapper().createGenerator(brief)) {
      copy(in.nextToken(), Part.RESULT, in, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return brief.toByteArray();
  }

  private static void copy(JsonToken first, Part part, JsonParser in, JsonGenerator out)
      throws IOException {
    if (first == JsonToken.START_OBJECT) {
      out.writeStartObject();
      for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
        JsonToken value = in.nextToken();
        Part inner = part.under(key);
        if (inner == Part.DROPPED) {
          in.skipChildren();
        } else {
          out.writeFieldName(key);
          copy(value, inner, in, out);
        }
      }
      out.writeEndObject();
    } else if (first == JsonToken.START_ARRAY) {
      out.writeStartArray();
      for (JsonToken item = in.nextToken(); item != JsonToken.END_ARRAY; item = in.nextToken()) {
        if (part == Part.EMPTIED) {
          in.skipChildren();
        } else {
          copy(item, part, in, out);
        }
      }
      out.writeEndArray();
    } else if (first.isNumeric()) {
      out.writeNumber(in.getTextCharacters(), in.getTextOffset(), in.getTextLength());
    } else {
      out.copyCurrentEvent(in);
    }
  }
}
