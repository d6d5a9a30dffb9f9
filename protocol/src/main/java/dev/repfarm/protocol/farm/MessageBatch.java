package dev.repfarm.protocol.farm;

import dev.repfarm.protocol.farm.WorkerMessage.FileWanted;
import dev.repfarm.protocol.farm.WorkerMessage.Goodbye;
import dev.repfarm.protocol.farm.WorkerMessage.Heartbeat;
import dev.repfarm.protocol.farm.WorkerMessage.OutcomePart;
import dev.repfarm.protocol.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The reports that share one round trip, so that a distant worker with many threads keeps up. */
public record MessageBatch(long session, List<WorkerMessage> reports) {
  private static final byte HEARTBEAT = 1;
  private static final byte OUTCOME_PART = 2;
  private static final byte FILE_WANTED = 3;
  private static final byte GOODBYE = 4;
  private static final byte HOLDING = 5;
  private static final int HASH_BYTES = 32;

  /** A report is its kind, a flag, a length, and that many bytes. */
  private static final int HEAD_BYTES = 2 + Integer.BYTES;

  private record Frame(byte kind, boolean flag, ByteBuffer body) {}

  public byte[] toBytes() {
    List<Frame> frames = reports.stream().map(MessageBatch::frame).toList();
    int size = frames.stream().mapToInt(frame -> HEAD_BYTES + frame.body.remaining()).sum();
    ByteBuffer out = ByteBuffer.allocate(Long.BYTES + size).putLong(session);
    for (Frame frame : frames) {
      out.put(frame.kind).put((byte) (frame.flag ? 1 : 0));
      out.putInt(frame.body.remaining()).put(frame.body);
    }
    return out.array();
  }

  public static MessageBatch fromBytes(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    long session = in.getLong();
    List<WorkerMessage> reports = new ArrayList<>();
    while (in.hasRemaining()) {
      byte kind = in.get();
      boolean flag = in.get() != 0;
      int length = in.getInt();
      reports.add(report(new Frame(kind, flag, in.slice(in.position(), length))));
      in.position(in.position() + length);
    }
    return new MessageBatch(session, reports);
  }

  private static Frame frame(WorkerMessage report) {
    if (report instanceof Heartbeat beat) {
      return new Frame(HEARTBEAT, beat.accepting(), TaskIds.write(beat.heldTasks()));
    } else if (report instanceof WorkerMessage.Holding holding) {
      return new Frame(HOLDING, false, ByteBuffer.wrap(Wire.encode(holding.task())));
    } else if (report instanceof OutcomePart part) {
      return new Frame(OUTCOME_PART, part.last(), part.content().duplicate());
    } else if (report instanceof FileWanted file) {
      ByteBuffer body = ByteBuffer.allocate(HASH_BYTES + Integer.BYTES);
      body.put(HexFormat.of().parseHex(file.sha256())).putInt(file.offset());
      return new Frame(FILE_WANTED, false, body.flip());
    }
    return new Frame(GOODBYE, false, ByteBuffer.allocate(0));
  }

  private static WorkerMessage report(Frame frame) {
    ByteBuffer body = frame.body;
    return switch (frame.kind) {
      case HEARTBEAT -> new Heartbeat(TaskIds.read(body), frame.flag);
      case HOLDING -> {
        byte[] task = new byte[body.remaining()];
        body.get(task);
        yield new WorkerMessage.Holding(Wire.decodeTask(task));
      }
      case OUTCOME_PART -> new OutcomePart(body, frame.flag);
      case FILE_WANTED -> {
        byte[] hash = new byte[HASH_BYTES];
        body.get(hash);
        yield new FileWanted(HexFormat.of().formatHex(hash), body.getInt());
      }
      case GOODBYE -> new Goodbye();
      default -> throw new IllegalArgumentException("Unknown report " + frame.kind);
    };
  }
}
