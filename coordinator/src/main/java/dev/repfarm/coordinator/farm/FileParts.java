package dev.repfarm.coordinator.farm;

import dev.repfarm.protocol.farm.CoordinatorMessage;
import dev.repfarm.protocol.farm.WorkerMessage;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.worker.farm.Cluster;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cuts model files into parts, keeping the last few so that the store is not read for each. */
final class FileParts {
  private static final int MOST_FILES = 8;

  private final Blobs blobs;
  private final Map<String, SoftReference<byte[]>> recent = new LinkedHashMap<>();

  FileParts(Blobs blobs) {
    this.blobs = blobs;
  }

  CoordinatorMessage.FilePart part(WorkerMessage.FileWanted wanted) {
    byte[] content = content(wanted.sha256());
    if (content == null) {
      return new CoordinatorMessage.FilePart(-1, ByteBuffer.allocate(0));
    }
    int length = Math.min(Cluster.PART_BYTES, content.length - wanted.offset());
    return new CoordinatorMessage.FilePart(
        content.length, ByteBuffer.wrap(content, wanted.offset(), length));
  }

  private byte @Nullable [] content(String sha256) {
    SoftReference<byte[]> kept = recent.remove(sha256);
    byte[] content = kept == null ? null : kept.get();
    if (content == null) {
      content = blobs.get(sha256);
    }
    if (content != null) {
      recent.put(sha256, new SoftReference<>(content));
      if (recent.size() > MOST_FILES) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
    return content;
  }
}
