package dev.repfarm.worker.farm;

import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.client.config.ClientConnectionStrategyConfig.ReconnectMode;
import com.hazelcast.client.config.ClientNetworkConfig;
import com.hazelcast.client.config.RoutingMode;
import java.util.Map;

/** The settings of a worker's Hazelcast client. */
public final class ClientSettings {
  private ClientSettings() {}

  /** A client with few threads that dials one loopback port, once, and looks for nothing else. */
  public static ClientConfig config(String clusterName, int loopbackPort) {
    ClientConfig config = new ClientConfig().setClusterName(clusterName);
    config.setProperties(Cluster.switchedOff());
    config.setSerializationConfig(Cluster.closedSerialization());
    config.setBackupAckToClientEnabled(false);
    config.getMetricsConfig().setEnabled(false);
    ClientNetworkConfig network = config.getNetworkConfig();
    network.getAutoDetectionConfig().setEnabled(false);
    network.getClusterRoutingConfig().setRoutingMode(RoutingMode.SINGLE_MEMBER);
    network.addAddress(Cluster.LOOPBACK + ":" + loopbackPort);
    config
        .getConnectionStrategyConfig()
        .setReconnectMode(ReconnectMode.OFF)
        .getConnectionRetryConfig()
        .setClusterConnectTimeoutMillis(0);
    Map.of(
            // Its pings keep the link from falling silent while a parcel waits for room.
            "heartbeat.interval", Long.toString(Cluster.HEARTBEAT.toMillis()),
            "heartbeat.timeout", Long.toString(2 * Cluster.SILENCE.toMillis()),
            "invocation.retry.pause.millis", "100",
            "event.thread.count", "1",
            "response.thread.count", "0",
            "io.balancer.interval.seconds", "-1")
        .forEach((name, value) -> config.setProperty("hazelcast.client." + name, value));
    return config;
  }
}
