package dev.repfarm.protocol.farm;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.repfarm.protocol.json.Json;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * The two lines of JSON that open a connection to the gate, inside TLS. Every release must be able
 * to read them, so that it can be told why it is turned away.
 */
public final class Handshake {
  public static final int MOST_BYTES = 4096;
  public static final int MOST_THREADS = 4096;

  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} ._@:-]{0,79}");

  private Handshake() {}

  /**
   * The worker's line.
   *
   * @param process the same on every connection that one worker process makes
   */
  public record Hello(String secret, String version, String process, String name, int threads) {
    @Override
    public String toString() {
      return "Hello[" + name + "]";
    }
  }

  /** The gate's line. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "answer")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Welcome.class, name = "welcome"),
    @JsonSubTypes.Type(value = Refusal.class, name = "refusal")
  })
  public sealed interface Answer {}

  /**
   * From here on the connection leads to the Hazelcast member.
   *
   * @param cluster the member's secret name
   * @param session tells this connection's messages from those of all others
   * @param name the worker's name, made unique
   */
  public record Welcome(String cluster, long session, String name) implements Answer {
    @Override
    public String toString() {
      return "Welcome[" + name + "]";
    }
  }

  /** The gate closes the connection. A lasting refusal would only be repeated. */
  public record Refusal(String reason, boolean lasting) implements Answer {}

  public static byte[] line(Object message) {
    return (Json.write(message) + "\n").getBytes(StandardCharsets.UTF_8);
  }

  /** Whether a worker may be called this: the name goes into logs and pages. */
  public static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }
}
