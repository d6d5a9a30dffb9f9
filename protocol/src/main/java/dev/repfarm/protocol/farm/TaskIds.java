package dev.repfarm.protocol.farm;

import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.Set;

/** The ids of some tasks, as the rest of a message. */
final class TaskIds {
  private TaskIds() {}

  static ByteBuffer write(Set<Long> ids) {
    ByteBuffer out = ByteBuffer.allocate(Long.BYTES * ids.size());
    ids.forEach(out::putLong);
    return out.flip();
  }

  static Set<Long> read(ByteBuffer in) {
    Set<Long> ids = new LinkedHashSet<>();
    while (in.hasRemaining()) {
      ids.add(in.getLong());
    }
    return ids;
  }
}
