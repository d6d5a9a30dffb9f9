package dev.repfarm.coordinator.farm;

import dev.repfarm.coordinator.scheduler.Worker;
import dev.repfarm.coordinator.scheduler.WorkerEvents;
import dev.repfarm.protocol.farm.CoordinatorMessage;
import dev.repfarm.protocol.farm.Handshake.Hello;
import dev.repfarm.protocol.farm.WorkerMessage;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.protocol.wire.Wire;
import dev.repfarm.worker.farm.Cluster;
import java.io.ByteArrayOutputStream;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connection of a worker, as the scheduler sees it. It joins with its first heartbeat, and
 * after it has left the scheduler hears nothing more of it.
 */
final class RemoteWorker implements Worker {
  private static final Logger LOG = LoggerFactory.getLogger(RemoteWorker.class);

  /** A slow machine needs a while to start its Hazelcast client. */
  private static final long SECONDS_TO_START = 60;

  private final String name;
  private final Hello hello;
  private final WorkerEvents workforce;
  private final Consumer<CoordinatorMessage> post;
  private final Runnable hangUp;
  private ByteArrayOutputStream outcome = new ByteArrayOutputStream();
  private boolean joined;
  private boolean gone;
  private int silentSeconds;

  RemoteWorker(
      String name,
      Hello hello,
      WorkerEvents workforce,
      Consumer<CoordinatorMessage> post,
      Runnable hangUp) {
    this.name = name;
    this.hello = hello;
    this.workforce = workforce;
    this.post = post;
    this.hangUp = hangUp;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int threads() {
    return hello.threads();
  }

  @Override
  public void assign(Task task) {
    post.accept(new CoordinatorMessage.Assign(task));
  }

  @Override
  public void revoke(long taskId) {
    post.accept(new CoordinatorMessage.Revoke(taskId));
  }

  @Override
  public void acknowledge(Set<Long> taskIds) {
    post.accept(new CoordinatorMessage.Acknowledge(taskIds));
  }

  @Override
  public void identify(Set<Long> taskIds) {
    post.accept(new CoordinatorMessage.Identify(taskIds));
  }

  @Override
  public String process() {
    return hello.process();
  }

  synchronized void heard(WorkerMessage.Heartbeat beat) {
    if (gone) {
      return;
    }
    silentSeconds = 0;
    if (!joined) {
      joined = true;
      LOG.info("Worker {} joined with {} thread{}", name, threads(), threads() == 1 ? "" : "s");
      workforce.joined(this, beat.heldTasks());
    }
    workforce.heard(this, beat.heldTasks(), beat.accepting());
  }

  synchronized void identified(Task task) {
    if (!gone) {
      workforce.identified(this, task);
    }
  }

  synchronized void received(WorkerMessage.OutcomePart part) {
    if (gone) {
      return;
    }
    byte[] bytes = new byte[part.content().remaining()];
    part.content().get(bytes);
    if (outcome.size() + bytes.length > Cluster.MOST_OUTCOME_BYTES) {
      throw new IllegalArgumentException("an outcome is too large");
    }
    outcome.writeBytes(bytes);
    if (part.last()) {
      byte[] whole = outcome.toByteArray();
      outcome = new ByteArrayOutputStream();
      workforce.returned(this, Wire.decodeOutcome(whole));
    }
  }

  /**
   * Counts a second, and says whether the worker has been silent too long. Ticks are counted, and
   * no clock read, so that a coordinator that was frozen itself blames nobody.
   */
  synchronized boolean tick() {
    return ++silentSeconds >= (joined ? Cluster.SILENCE.toSeconds() : SECONDS_TO_START);
  }

  synchronized void leave(boolean orderly, String why) {
    gone = true;
    hangUp.run();
    if (joined) {
      LOG.info("Worker {} left: {}", name, why);
      workforce.left(this, orderly);
    }
  }
}
