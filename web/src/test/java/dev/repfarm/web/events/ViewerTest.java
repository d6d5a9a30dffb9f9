package dev.repfarm.web.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.streams.WriteStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ViewerTest {
  private final Pipe pipe = new Pipe();
  private final Viewer viewer = new Viewer(pipe, null, () -> true);

  @Test
  void nothingIsQueuedForAStalledViewerAndItIsToldToFetchWhenItReadsAgain() {
    viewer.offer(Buffer.buffer("before"), 0);
    pipe.full = true;
    LongStream.range(0, 1_000).forEach(now -> viewer.offer(Buffer.buffer("missed"), now));
    pipe.full = false;
    viewer.offer(Buffer.buffer("after"), 1_000);

    assertThat(pipe.written)
        .map(text -> text.contains("event: sync") ? "sync" : text)
        .containsExactly("sync", "before", "sync", "after");
  }

  @Test
  void aViewerThatStaysStalledIsLetGo() {
    pipe.full = true;

    assertThat(viewer.offer(Buffer.buffer("x"), 5)).isTrue();
    assertThat(viewer.offer(Buffer.buffer("x"), Viewer.STALL_MILLIS)).isTrue();
    assertThat(viewer.offer(Buffer.buffer("x"), 5 + Viewer.STALL_MILLIS)).isFalse();
  }

  private static final class Pipe implements WriteStream<Buffer> {
    final List<String> written = new ArrayList<>();
    boolean full;

    @Override
    public Future<Void> write(Buffer data) {
      written.add(data.toString());
      return Future.succeededFuture();
    }

    @Override
    public boolean writeQueueFull() {
      return full;
    }

    @Override
    public Future<Void> end() {
      return Future.succeededFuture();
    }

    @Override
    public Pipe exceptionHandler(Handler<Throwable> handler) {
      return this;
    }

    @Override
    public Pipe setWriteQueueMaxSize(int size) {
      return this;
    }

    @Override
    public Pipe drainHandler(Handler<Void> handler) {
      return this;
    }
  }
}
