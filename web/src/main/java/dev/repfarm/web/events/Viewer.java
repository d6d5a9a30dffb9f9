package dev.repfarm.web.events;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.streams.WriteStream;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One open stream of events. Nothing is queued for a viewer that has stopped reading: its events
 * are dropped, and when it reads again it is told to fetch afresh. Only the event loop uses it.
 */
final class Viewer {
  static final long STALL_MILLIS = 60_000;
  private static final Buffer SYNC = Buffer.buffer("retry: 1000\nevent: sync\ndata: {}\n\n");
  private static final long KEEPING_UP = -1;

  private final WriteStream<Buffer> stream;
  private final @Nullable String study;
  private final BooleanSupplier admitted;
  private long stalledAtMillis = KEEPING_UP;

  /**
   * @param study the only one whose changes it wants, or null for all
   * @param admitted whether the token or session that opened the stream still holds
   */
  Viewer(WriteStream<Buffer> stream, @Nullable String study, BooleanSupplier admitted) {
    this.stream = stream;
    this.study = study;
    this.admitted = admitted;
    stream.write(SYNC);
  }

  @Nullable String study() {
    return study;
  }

  /** Sends the events if there is room for them. Returns false once the stream should be closed. */
  boolean offer(Buffer events, long nowMillis) {
    if (!admitted.getAsBoolean()) {
      return false;
    }
    if (stream.writeQueueFull()) {
      if (stalledAtMillis == KEEPING_UP) {
        stalledAtMillis = nowMillis;
      }
      return nowMillis - stalledAtMillis < STALL_MILLIS;
    }
    if (stalledAtMillis != KEEPING_UP) {
      stalledAtMillis = KEEPING_UP;
      stream.write(SYNC);
    }
    if (events.length() > 0) {
      stream.write(events);
    }
    return true;
  }
}
