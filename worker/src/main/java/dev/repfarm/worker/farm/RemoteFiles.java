package dev.repfarm.worker.farm;

import dev.repfarm.protocol.farm.CoordinatorMessage;
import dev.repfarm.protocol.farm.WorkerMessage;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.ModelFile;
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
  private final Consumer<WorkerMessage> requests;
  private final ReentrantLock turn = new ReentrantLock();

  /** One for each request not yet answered; answers come in the order of the requests. */
  private final Deque<Request> awaited = new ArrayDeque<>();

  private boolean closed;

  private record Request(
      WorkerMessage.FileWanted wanted, CompletableFuture<CoordinatorMessage.FilePart> answer) {}

  RemoteFiles(Consumer<WorkerMessage> requests) {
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

  synchronized void received(CoordinatorMessage.FilePart part) {
    Request request = awaited.poll();
    if (request != null) {
      request.answer().complete(part);
    }
  }

  /** Forgets the last connection's requests, then repeats those that it left unanswered. */
  synchronized void askAgain(Runnable forget) {
    forget.run();
    awaited.forEach(request -> requests.accept(request.wanted()));
  }

  /** Cancels every fetch, now and later. */
  synchronized void close() {
    closed = true;
    awaited.forEach(request -> request.answer().cancel(false));
  }

  private byte @Nullable [] fetch(String sha256) throws InterruptedException {
    CoordinatorMessage.FilePart first = part(sha256, 0);
    if (first.fileSize() < 0) {
      return null;
    }
    ByteBuffer content = ByteBuffer.allocate(first.fileSize()).put(first.content());
    while (content.hasRemaining()) {
      CoordinatorMessage.FilePart next = part(sha256, content.position());
      if (next.fileSize() != first.fileSize()) {
        return null;
      }
      content.put(next.content());
    }
    return content.array();
  }

  private CoordinatorMessage.FilePart part(String sha256, int offset) throws InterruptedException {
    CompletableFuture<CoordinatorMessage.FilePart> answer = new CompletableFuture<>();
    synchronized (this) {
      if (closed) {
        throw new CancellationException();
      }
      Request request = new Request(new WorkerMessage.FileWanted(sha256, offset), answer);
      awaited.add(request);
      requests.accept(request.wanted());
    }
    try {
      return answer.get();
    } catch (ExecutionException e) {
      throw new IllegalStateException("A request is only ever answered or cancelled", e);
    }
  }
}
