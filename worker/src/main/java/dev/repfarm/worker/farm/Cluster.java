package dev.repfarm.worker.farm;

import com.hazelcast.config.ClassFilter;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.SerializationConfig;
import dev.repfarm.protocol.farm.CoordinatorMessage;
import dev.repfarm.protocol.farm.WorkerMessage;
import java.time.Duration;
import java.util.List;
import java.util.Properties;

/** What the Hazelcast member and its clients agree on. They exchange only {@code byte[]}. */
public final class Cluster {
  public static final String LOOPBACK = "127.0.0.1";

  /** The queue on which every worker sends parcels of {@link WorkerMessage}s. */
  public static final String REPORTS = "reports";

  public static final Duration HEARTBEAT = Duration.ofSeconds(2);

  /** After so long without a word, either side takes the other for frozen or cut off. */
  public static final Duration SILENCE = Duration.ofSeconds(15);

  /** Outcomes and files travel in parts of this size, so that no heartbeat waits long. */
  public static final int PART_BYTES = 256 << 10;

  public static final int MOST_OUTCOME_BYTES = 256 << 20;

  private static final String LOGGING = "hazelcast.logging.type";

  private Cluster() {}

  /** The topic on which one session's worker hears its {@link CoordinatorMessage}s. */
  public static String orders(long session) {
    return "orders-" + session;
  }

  /** Properties that keep an instance from calling out, listening widely or logging its name. */
  public static Properties switchedOff() {
    // Some of Hazelcast's loggers are static, and read only the system's properties.
    System.setProperty(LOGGING, "none");
    Properties properties = new Properties();
    properties.setProperty(LOGGING, "none");
    for (String feature :
        List.of(
            "phone.home.enabled",
            "socket.bind.any",
            "socket.server.bind.any",
            "socket.client.bind.any",
            "discovery.enabled",
            "shutdownhook.enabled",
            "diagnostics.enabled",
            "jmx")) {
      properties.setProperty("hazelcast." + feature, "false");
    }
    return properties;
  }

  /** Serialization that builds no object from a class name on the wire. */
  public static SerializationConfig closedSerialization() {
    SerializationConfig serialization = new SerializationConfig();
    serialization.setJavaSerializationFilterConfig(noClass());
    serialization.getCompactSerializationConfig().setZeroConfigFilter(noClass());
    return serialization;
  }

  private static JavaSerializationFilterConfig noClass() {
    // An empty list would allow everything.
    return new JavaSerializationFilterConfig()
        .setDefaultsDisabled(true)
        .setWhitelist(new ClassFilter().addClasses("dev.repfarm.NoSuchClass"));
  }
}
