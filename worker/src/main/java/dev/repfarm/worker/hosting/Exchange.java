package dev.repfarm.worker.hosting;

import dev.repfarm.worker.task.Description;
import dev.repfarm.worker.task.Task;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a worker and the JVM that hosts a model share. Requests are JSON lines on the host's
 * standard input. An answer goes into a file, where nothing that the model prints can corrupt it,
 * and is announced on standard output. The replication under way is kept in shared memory, so that
 * it is known even if the host dies.
 */
final class Exchange {
  static final String ANSWERED = "\u0006repfarm: answered";

  private static final VarHandle LONGS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final Path answer;
  private final ByteBuffer progress;

  /** Asks for the task's one slice to be run, or else for a description under the parameters. */
  record Request(@Nullable Task task, @Nullable Map<String, Object> parameters) {}

  /** A description, or else the fault and the parameter to blame for it, if any. */
  record Described(
      @Nullable Description description, @Nullable String fault, @Nullable String parameter) {}

  /** The first byte of the answer with which a host starts. A reason follows all but the first. */
  enum Loading {
    READY,
    INVALID,
    NEEDS_NEWER_JAVA
  }

  Exchange(Path folder) throws IOException {
    answer = folder.resolve("answer");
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
    Files.write(answer, bytes);
  }

  /** Takes the answer away: some file systems flush to disk when a file is overwritten. */
  byte[] take() throws IOException {
    byte[] bytes = Files.readAllBytes(answer);
    Files.delete(answer);
    return bytes;
  }
}
