package dev.repfarm.protocol.farm;

import dev.repfarm.protocol.task.Task;
import dev.repfarm.protocol.wire.Wire;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A message from the coordinator to one worker. */
public sealed interface CoordinatorMessage {
  byte ASSIGN = 1;
  byte REVOKE = 2;
  byte FILE_PART = 3;

  byte[] toBytes();

  static CoordinatorMessage fromBytes(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte kind = in.get();
    return switch (kind) {
      case ASSIGN -> new Assign(Wire.decodeTask(Arrays.copyOfRange(bytes, 1, bytes.length)));
      case REVOKE -> new Revoke(in.getLong());
      case FILE_PART -> new FilePart(in.getInt(), in.slice());
      default -> throw new IllegalArgumentException("Unknown order " + kind);
    };
  }

  /** Run this task. */
  record Assign(Task task) implements CoordinatorMessage {
    @Override
    public byte[] toBytes() {
      byte[] body = Wire.encode(task);
      return ByteBuffer.allocate(1 + body.length).put(ASSIGN).put(body).array();
    }
  }

  /** Drop this task. */
  record Revoke(long taskId) implements CoordinatorMessage {
    @Override
    public byte[] toBytes() {
      return ByteBuffer.allocate(1 + Long.BYTES).put(REVOKE).putLong(taskId).array();
    }
  }

  /**
   * The answer to {@link WorkerMessage.FileWanted}, of which a worker has one open at a time.
   *
   * @param fileSize negative if the coordinator has no such file
   */
  record FilePart(int fileSize, ByteBuffer content) implements CoordinatorMessage {
    @Override
    public byte[] toBytes() {
      return ByteBuffer.allocate(1 + Integer.BYTES + content.remaining())
          .put(FILE_PART)
          .putInt(fileSize)
          .put(content.duplicate())
          .array();
    }
  }
}
