package dev.repfarm.coordinator.farm;

import dev.repfarm.protocol.farm.CoordinatorMessage;
import dev.repfarm.protocol.farm.WorkerMessage;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.worker.farm.Cluster;
import dev.repfarm.worker.running.RecentBlobs;
import java.nio.ByteBuffer;

/** Cuts model files into parts, keeping the last few so that the store is not read for each. */
final class FileParts {

  private final Blobs blobs;

  FileParts(Blobs blobs) {
    this.blobs = new RecentBlobs(blobs);
  }

  CoordinatorMessage.FilePart part(WorkerMessage.FileWanted wanted) {
    byte[] content = blobs.get(wanted.sha256());
    if (content == null) {
      return new CoordinatorMessage.FilePart(-1, ByteBuffer.allocate(0));
    }
    int length = Math.min(Cluster.PART_BYTES, content.length - wanted.offset());
    return new CoordinatorMessage.FilePart(
        content.length, ByteBuffer.wrap(content, wanted.offset(), length));
  }
}
