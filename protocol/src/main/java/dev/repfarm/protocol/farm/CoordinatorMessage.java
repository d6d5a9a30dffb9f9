package dev.repfarm.protocol.farm;

import dev.repfarm.protocol.task.Task;
import dev.repfarm.protocol.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A message from the coordinator to one worker. */
public sealed interface CoordinatorMessage {
  byte ASSIGN = 1;
  byte REVOKE = 2;
  byte FILE_PART = 3;
  byte ACKNOWLEDGE = 4;
  byte IDENTIFY = 5;

  byte[] toBytes();

  /** Joins the bytes of several messages, so that they share one trip. */
  static byte[] join(List<byte[]> messages) {
    ByteBuffer out =
        ByteBuffer.allocate(messages.stream().mapToInt(each -> Integer.BYTES + each.length).sum());
    messages.forEach(each -> out.putInt(each.length).put(each));
    return out.array();
  }

  /** Reads what {@link #join} made. */
  static List<CoordinatorMessage> split(byte[] joined) {
    List<CoordinatorMessage> messages = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(joined); in.hasRemaining(); ) {
      byte[] bytes = new byte[in.getInt()];
      in.get(bytes);
      messages.add(fromBytes(bytes));
    }
    return messages;
  }

  private static CoordinatorMessage fromBytes(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte kind = in.get();
    return switch (kind) {
      case ASSIGN -> new Assign(Wire.decodeTask(Arrays.copyOfRange(bytes, 1, bytes.length)));
      case REVOKE -> new Revoke(in.getLong());
      case FILE_PART -> new FilePart(in.getInt(), in.slice());
      case ACKNOWLEDGE -> new Acknowledge(TaskIds.read(in));
      case IDENTIFY -> new Identify(TaskIds.read(in));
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

  /** The outcomes of these tasks are safe with the coordinator, and need be kept no longer. */
  record Acknowledge(Set<Long> taskIds) implements CoordinatorMessage {
    @Override
    public byte[] toBytes() {
      return withIds(ACKNOWLEDGE, taskIds);
    }
  }

  /** Say what these tasks are: the coordinator does not remember giving them. */
  record Identify(Set<Long> taskIds) implements CoordinatorMessage {
    @Override
    public byte[] toBytes() {
      return withIds(IDENTIFY, taskIds);
    }
  }

  private static byte[] withIds(byte kind, Set<Long> taskIds) {
    ByteBuffer ids = TaskIds.write(taskIds);
    return ByteBuffer.allocate(1 + ids.remaining()).put(kind).put(ids).array();
  }
}
