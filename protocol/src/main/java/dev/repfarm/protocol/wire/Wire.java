package dev.repfarm.protocol.wire;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.PackedObservations;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Tasks and outcomes as bytes. A task is JSON; an outcome is a kind byte and binary fields. */
public final class Wire {
  private static final byte COMPLETED = 1;
  private static final byte FAILED = 2;
  private static final byte DECLINED = 3;
  private static final byte DESCRIBED = 4;

  private Wire() {}

  public static byte[] encode(Task task) {
    return Json.write(task).getBytes(StandardCharsets.UTF_8);
  }

  /**
   * Reads a task.
   *
   * @throws IllegalArgumentException if the bytes hold none
   */
  public static Task decodeTask(byte[] bytes) {
    try {
      return Json.mapper().readValue(bytes, Task.class);
    } catch (IOException e) {
      throw new IllegalArgumentException("These bytes are not a task", e);
    }
  }

  public static byte[] encode(Outcome outcome) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeLong(outcome.taskId());
      if (outcome instanceof Outcome.Completed completed) {
        out.writeByte(COMPLETED);
        write(out, completed);
      } else if (outcome instanceof Outcome.Failed failed) {
        out.writeByte(FAILED);
        write(out, failed.failure());
      } else if (outcome instanceof Outcome.Described described) {
        out.writeByte(DESCRIBED);
        write(out, Json.write(described));
      } else {
        out.writeByte(DECLINED);
        write(out, ((Outcome.Declined) outcome).reason());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads an outcome.
   *
   * @throws IllegalArgumentException if the bytes hold none
   */
  public static Outcome decodeOutcome(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      long id = in.readLong();
      return switch (in.readByte()) {
        case COMPLETED -> readCompleted(id, in);
        case FAILED -> new Outcome.Failed(id, readFailure(in));
        case DECLINED -> new Outcome.Declined(id, readText(in));
        case DESCRIBED -> Json.read(readText(in), Outcome.Described.class);
        default -> throw new IOException("Unknown kind of outcome");
      };
    } catch (IOException | RuntimeException e) {
      throw new IllegalArgumentException("These bytes are not an outcome", e);
    }
  }

  private static void write(DataOutputStream out, Outcome.Completed completed) throws IOException {
    out.writeLong(completed.busyNanos());
    out.writeInt(completed.slices().size());
    for (List<Observations> blocks : completed.slices()) {
      write(out, PackedObservations.pack(blocks));
    }
    out.writeInt(completed.skipped().size());
    for (Failure failure : completed.skipped()) {
      write(out, failure);
    }
  }

  private static Outcome readCompleted(long id, DataInputStream in) throws IOException {
    long busyNanos = in.readLong();
    List<List<Observations>> slices = new ArrayList<>();
    for (int remaining = in.readInt(); remaining > 0; remaining--) {
      slices.add(PackedObservations.unpack(readBytes(in)));
    }
    List<Failure> skipped = new ArrayList<>();
    for (int remaining = in.readInt(); remaining > 0; remaining--) {
      skipped.add(readFailure(in));
    }
    return new Outcome.Completed(id, slices, skipped, busyNanos);
  }

  private static void write(DataOutputStream out, Failure failure) throws IOException {
    out.writeInt(failure.design());
    out.writeLong(failure.replication());
    write(out, failure.cause());
    write(out, failure.log());
  }

  private static Failure readFailure(DataInputStream in) throws IOException {
    return new Failure(in.readInt(), in.readLong(), readText(in), readText(in));
  }

  private static void write(DataOutputStream out, String text) throws IOException {
    write(out, text.getBytes(StandardCharsets.UTF_8));
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(readBytes(in), StandardCharsets.UTF_8);
  }

  private static void write(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] readBytes(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > in.available()) {
      throw new IOException("A field runs past the end");
    }
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return bytes;
  }
}
