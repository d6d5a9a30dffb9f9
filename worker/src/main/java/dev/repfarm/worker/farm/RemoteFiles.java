package dev.repfarm.worker.farm;

import dev.repfarm.worker.task.Blobs;
import dev.repfarm.worker.task.ModelFile;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Fetches model files from the coordinator, a part at a time, and checks each against its hash. */
final class RemoteFiles implements Blobs {
  private final Consumer<Report> requests;
  private final ReentrantLock turn = new ReentrantLock();

  /** One for each request not yet answered; answers come in the order of the requests. */
  private final Deque<CompletableFuture<Order.FilePart>> awaited = new ArrayDeque<>();

  private boolean closed;

  RemoteFiles(Consumer<Report> requests) {
    this.requests = requests;
  }

  @Override
  public byte @Nullable [] get(String sha256) {
    try {
      turn.lockInterruptibly();
      try {
        byte[] content = fetch(sha256);
        return content != null && ModelFile.hash(content).equals(sha256) ? content : null;
      } finally {
        turn.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  synchronized void received(Order.FilePart part) {
    CompletableFuture<Order.FilePart> request = awaited.poll();
    if (request != null) {
      request.complete(part);
    }
  }

  /** Cancels every fetch, now and later. */
  synchronized void close() {
    closed = true;
    awaited.forEach(request -> request.cancel(false));
  }

  private byte @Nullable [] fetch(String sha256) throws InterruptedException {
    Order.FilePart first = part(sha256, 0);
    if (first.fileSize() < 0) {
      return null;
    }
    ByteBuffer content = ByteBuffer.allocate(first.fileSize()).put(first.content());
    while (content.hasRemaining()) {
      Order.FilePart next = part(sha256, content.position());
      if (next.fileSize() != first.fileSize()) {
        return null;
      }
      content.put(next.content());
    }
    return content.array();
  }

  private Order.FilePart part(String sha256, int offset) throws InterruptedException {
    CompletableFuture<Order.FilePart> answer = new CompletableFuture<>();
    synchronized (this) {
      if (closed) {
        throw new CancellationException();
      }
      awaited.add(answer);
      requests.accept(new Report.FileWanted(sha256, offset));
    }
    try {
      return answer.get();
    } catch (ExecutionException e) {
      throw new IllegalStateException("A request is only ever answered or cancelled", e);
    }
  }
}
