package dev.repfarm.coordinator.farm;

import com.hazelcast.collection.IQueue;
import com.hazelcast.config.AdvancedNetworkConfig;
import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.QueueConfig;
import com.hazelcast.config.ServerSocketEndpointConfig;
import com.hazelcast.config.TopicConfig;
import com.hazelcast.core.DistributedObject;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.instance.EndpointQualifier;
import com.hazelcast.topic.ITopic;
import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.worker.farm.Cluster;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The embedded Hazelcast member: alone, on loopback, under a name that is new at every start. */
final class HazelcastMember implements AutoCloseable {
  /** With this many parcels unread, workers wait to send theirs. */
  private static final int MOST_PARCELS = 128;

  private final String clusterName = SecretFile.randomToken();
  private volatile Running running = start(clusterName);
  private boolean closed;

  private record Running(HazelcastInstance hazelcast, IQueue<byte[]> reports, int clientPort) {}

  private static Running start(String clusterName) {
    HazelcastInstance hazelcast = Hazelcast.newHazelcastInstance(config(clusterName));
    int clientPort =
        hazelcast
            .getCluster()
            .getLocalMember()
            .getSocketAddress(EndpointQualifier.CLIENT)
            .getPort();
    return new Running(hazelcast, hazelcast.getQueue(Cluster.REPORTS), clientPort);
  }

  static Config config(String clusterName) {
    Config config = new Config().setClusterName(clusterName).setProperties(Cluster.switchedOff());
    config.setSerializationConfig(Cluster.closedSerialization());
    config.getJetConfig().setEnabled(false);
    config.getMetricsConfig().setEnabled(false);
    config.getManagementCenterConfig().setDataAccessEnabled(false);
    joinNobody(config.getNetworkConfig().getJoin());
    // A port for clients alone, so that the gate cannot lead to the members' protocol.
    AdvancedNetworkConfig network = config.getAdvancedNetworkConfig().setEnabled(true);
    joinNobody(network.getJoin());
    network.setMemberEndpointConfig(onLoopback()).setClientEndpointConfig(onLoopback());
    config.addQueueConfig(
        new QueueConfig(Cluster.REPORTS)
            .setMaxSize(MOST_PARCELS)
            .setBackupCount(0)
            .setStatisticsEnabled(false));
    config.addTopicConfig(new TopicConfig("default").setStatisticsEnabled(false));
    Map.of(
            "partition.count", "1",
            "operation.thread.count", "1",
            "operation.generic.thread.count", "1",
            "operation.response.thread.count", "0",
            "clientengine.thread.count", "2",
            "io.thread.count", "1",
            "event.thread.count", "1",
            "health.monitoring.level", "OFF",
            "slow.operation.detector.enabled", "false",
            "client.max.no.heartbeat.seconds", "60")
        .forEach((name, value) -> config.setProperty("hazelcast." + name, value));
    return config;
  }

  private static void joinNobody(JoinConfig join) {
    join.getMulticastConfig().setEnabled(false);
    join.getAutoDetectionConfig().setEnabled(false);
    join.getTcpIpConfig().setEnabled(false);
  }

  private static ServerSocketEndpointConfig onLoopback() {
    ServerSocketEndpointConfig endpoint =
        new ServerSocketEndpointConfig().setPort(0).setPortAutoIncrement(false);
    endpoint.getInterfaces().setEnabled(true).addInterface(Cluster.LOOPBACK);
    return endpoint;
  }

  String clusterName() {
    return clusterName;
  }

  int clientPort() {
    return running.clientPort;
  }

  /** Hazelcast shuts itself down when the heap runs out, even for a moment. */
  boolean hasStopped() {
    return !running.hazelcast.getLifecycleService().isRunning();
  }

  synchronized void restart() {
    if (!closed) {
      running.hazelcast.getLifecycleService().terminate();
      running = start(clusterName);
    }
  }

  byte[] takeParcel() throws InterruptedException {
    return running.reports.take();
  }

  void send(long session, byte[] orders) {
    ITopic<byte[]> topic = running.hazelcast.getTopic(Cluster.orders(session));
    topic.publish(orders);
  }

  /** The names of the structures that exist. */
  List<String> structures() {
    return running.hazelcast.getDistributedObjects().stream()
        .map(DistributedObject::getName)
        .toList();
  }

  /** Destroys the topics of all sessions but those that are open once the topics are listed. */
  void keepOnly(Supplier<Set<Long>> openSessions) {
    Collection<DistributedObject> structures = running.hazelcast.getDistributedObjects();
    Set<String> wanted =
        openSessions.get().stream().map(Cluster::orders).collect(Collectors.toSet());
    for (DistributedObject structure : structures) {
      if (structure instanceof ITopic && !wanted.contains(structure.getName())) {
        structure.destroy();
      }
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    running.hazelcast.getLifecycleService().terminate();
  }
}
