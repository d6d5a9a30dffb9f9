package dev.repfarm.coordinator.farm;

import dev.repfarm.protocol.farm.CoordinatorMessage;
import dev.repfarm.worker.farm.Cluster;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The messages that wait to be sent, gathered by session so that a burst shares a few trips. */
final class PendingOrders {
  private Map<Long, List<CoordinatorMessage>> waiting = new LinkedHashMap<>();

  /** Returns whether it is the first since they were last taken. */
  synchronized boolean add(long session, CoordinatorMessage order) {
    boolean first = waiting.isEmpty();
    waiting.computeIfAbsent(session, unused -> new ArrayList<>()).add(order);
    return first;
  }

  synchronized Map<Long, List<CoordinatorMessage>> takeAll() {
    Map<Long, List<CoordinatorMessage>> taken = waiting;
    waiting = new LinkedHashMap<>();
    return taken;
  }

  /** Hands over the orders as parcels, each closed once it has reached the size of a part. */
  static void pack(List<CoordinatorMessage> orders, Consumer<byte[]> parcels) {
    List<byte[]> parcel = new ArrayList<>();
    int size = 0;
    for (Iterator<CoordinatorMessage> rest = orders.iterator(); rest.hasNext(); ) {
      byte[] bytes = rest.next().toBytes();
      parcel.add(bytes);
      size += bytes.length;
      if (size >= Cluster.PART_BYTES || !rest.hasNext()) {
        parcels.accept(CoordinatorMessage.join(parcel));
        parcel.clear();
        size = 0;
      }
    }
  }
}
