package dev.repfarm.worker.hosting;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What a worker and the JVM that hosts a model share. A message goes into a file, where nothing
 * that the model prints can corrupt it, and is announced by a line on the host's standard input or
 * output. The replication under way is kept in shared memory, so that it is known even if the host
 * dies.
 */
final class Exchange {
  static final String ANSWERED = "\u0006repfarm: answered";

  private static final VarHandle LONGS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final Path message;
  private final ByteBuffer progress;

  Exchange(Path folder) throws IOException {
    message = folder.resolve("message");
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("progress").toFile(), "rw")) {
      progress = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, Long.BYTES);
    }
  }

  long replication() {
    return (long) LONGS.getAcquire(progress, 0);
  }

  void begin(long replication) {
    LONGS.setRelease(progress, 0, replication);
  }

  void write(byte[] bytes) throws IOException {
    Files.write(message, bytes);
  }

  /** Takes the message away: some file systems flush to disk when a file is overwritten. */
  byte[] take() throws IOException {
    byte[] bytes = Files.readAllBytes(message);
    Files.delete(message);
    return bytes;
  }
}
