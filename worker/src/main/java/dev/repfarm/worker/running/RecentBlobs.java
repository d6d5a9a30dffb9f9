package dev.repfarm.worker.running;

import dev.repfarm.protocol.task.Blobs;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Keeps the last few files while memory allows, so that threads which want one share one fetch. */
public final class RecentBlobs implements Blobs {
  private static final int MOST_FILES = 8;

  private final Blobs source;
  private final ReentrantLock turn = new ReentrantLock();
  private final Map<String, SoftReference<byte[]>> recent = new LinkedHashMap<>();

  public RecentBlobs(Blobs source) {
    this.source = source;
  }

  @Override
  public byte @Nullable [] get(String sha256) {
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      SoftReference<byte[]> kept = recent.remove(sha256);
      byte[] content = kept == null ? null : kept.get();
      if (content == null) {
        content = source.get(sha256);
      }
      if (content != null) {
        recent.put(sha256, new SoftReference<>(content));
        if (recent.size() > MOST_FILES) {
          recent.remove(recent.keySet().iterator().next());
        }
      }
      return content;
    } finally {
      turn.unlock();
    }
  }
}
