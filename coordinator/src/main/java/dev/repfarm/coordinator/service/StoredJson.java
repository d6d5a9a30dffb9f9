package dev.repfarm.coordinator.service;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.run.RunReport;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/**
 * A stored result lacks only its {@code run}, which is its last field, and so can be completed as
 * text.
 */
final class StoredJson {
  private static final String NO_RUN = "null}";
  private static final byte[] END = bytes(",\"run\":" + NO_RUN);

  private StoredJson() {}

  /**
   * Empty if the result was stored in another state, or in another shape than this version writes.
   */
  static Optional<byte[]> withRun(byte[] stored, State state, RunReport run) {
    byte[] start = bytes("{\"format\":" + Result.FORMAT + ",\"state\":\"" + state.keyword() + "\"");
    if (!holds(stored, 0, start) || !holds(stored, stored.length - END.length, END)) {
      return Optional.empty();
    }
    byte[] last = bytes(Json.write(run) + "}");
    int kept = stored.length - NO_RUN.length();
    return Optional.of(
        ByteBuffer.allocate(kept + last.length).put(stored, 0, kept).put(last).array());
  }

  private static boolean holds(byte[] text, int at, byte[] part) {
    return at >= 0
        && at + part.length <= text.length
        && Arrays.equals(text, at, at + part.length, part, 0, part.length);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
