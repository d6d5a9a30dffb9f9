package dev.repfarm.worker.farm;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.collection.IQueue;
import com.hazelcast.core.HazelcastInstance;
import dev.repfarm.protocol.farm.CoordinatorMessage;
import dev.repfarm.protocol.farm.Handshake.Welcome;
import dev.repfarm.protocol.farm.MessageBatch;
import dev.repfarm.protocol.farm.WorkerMessage;
import dev.repfarm.protocol.task.Outcome;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection's life on the worker's side. Its tasks end with it. */
final class Session {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);

  /** How long a departing worker waits for the coordinator to take in its goodbye. */
  private static final long GOODBYE_SECONDS = 3;

  private static final Executor AFTER_A_MOMENT =
      CompletableFuture.delayedExecutor(250, TimeUnit.MILLISECONDS, Runnable::run);

  /** What the worker's owner wants of it now. */
  enum Duty {
    /** Take tasks. */
    WORK,
    /** Finish the tasks that have begun, and stay. */
    REST,
    /** Finish the tasks that have begun, and leave. */
    DRAIN,
    /** Leave now. */
    LEAVE
  }

  private final Welcome welcome;
  private final Relay relay;
  private final Supplier<Duty> duty;
  private final Outbox outbox = new Outbox();
  private final RemoteFiles files = new RemoteFiles(outbox::request);

  Session(Welcome welcome, Relay relay, Supplier<Duty> duty) {
    this.welcome = welcome;
    this.relay = relay;
    this.duty = duty;
  }

  /** Makes the session look at its duty now. */
  void wake() {
    outbox.wake();
  }

  void cut(String why) {
    relay.cut(why);
  }

  /**
   * Works until told to leave.
   *
   * @throws IOException when the connection is lost
   */
  void run(TaskExecutor.Factory workshops, Runnable onJoined)
      throws IOException, InterruptedException {
    var unused = relay.broken().thenRun(outbox::wake);
    HazelcastInstance hazelcast = null;
    try (TaskExecutor workshop = workshops.open(files, this::finished)) {
      try {
        hazelcast =
            HazelcastClient.newHazelcastClient(
                ClientSettings.config(welcome.cluster(), relay.port()));
        hazelcast
            .<byte[]>getTopic(Cluster.orders(welcome.session()))
            .addMessageListener(message -> obey(message.getMessageObject(), workshop));
        onJoined.run();
        report(hazelcast.getQueue(Cluster.REPORTS), workshop);
      } finally {
        files.close();
      }
    } catch (RuntimeException e) {
      // Hazelcast's own words could hold the cluster's name.
      throw new IOException(relay.broken().getNow(e.getClass().getSimpleName()), e);
    } finally {
      relay.cut("this worker left");
      if (hazelcast != null) {
        hazelcast.getLifecycleService().terminate();
      }
    }
  }

  /**
   * Ctrl-C and batch systems signal a model's processes along with the worker. A failure may thus
   * be the first sign of a stop, and no fault of the model: it waits a moment, and if the worker is
   * leaving by then, another worker runs the task.
   */
  private void finished(Outcome outcome) {
    if (outcome instanceof Outcome.Completed completed && completed.skipped().isEmpty()) {
      outbox.answer(outcome);
      return;
    }
    AFTER_A_MOMENT.execute(
        () -> {
          Duty now = duty.get();
          if (now == Duty.DRAIN || now == Duty.LEAVE) {
            outbox.release(outcome.taskId());
          } else {
            outbox.answer(outcome);
          }
        });
  }

  private void obey(byte[] message, TaskExecutor workshop) {
    try {
      CoordinatorMessage order = CoordinatorMessage.fromBytes(message);
      if (order instanceof CoordinatorMessage.Assign assign) {
        // A task that is not held is left out of the heartbeats, and so goes to another worker.
        if (duty.get() == Duty.WORK && outbox.hold(assign.task())) {
          workshop.assign(assign.task());
        }
      } else if (order instanceof CoordinatorMessage.Revoke revoke) {
        outbox.release(revoke.taskId());
        workshop.revoke(revoke.taskId());
      } else if (order instanceof CoordinatorMessage.FilePart part) {
        files.received(part);
      }
    } catch (RuntimeException e) {
      relay.cut("an order could not be carried out: " + e);
    }
  }

  private void report(IQueue<byte[]> queue, TaskExecutor workshop)
      throws IOException, InterruptedException {
    long nextBeat = System.nanoTime();
    boolean saidAccepting = true;
    while (!relay.broken().isDone()) {
      List<WorkerMessage> reports = outbox.take(nextBeat - System.nanoTime());
      Duty now = duty.get();
      boolean accepting = now == Duty.WORK;
      if (!accepting) {
        workshop.handBack().forEach(outbox::release);
      }
      if (accepting != saidAccepting && now != Duty.DRAIN && now != Duty.LEAVE) {
        LOG.info(
            accepting ? "Within its hours: taking tasks" : "Outside its hours: taking no tasks");
      }
      if (accepting != saidAccepting || System.nanoTime() - nextBeat >= 0) {
        reports.add(new WorkerMessage.Heartbeat(outbox.held(), accepting));
        saidAccepting = accepting;
        nextBeat = System.nanoTime() + Cluster.HEARTBEAT.toNanos();
      }
      if (now == Duty.LEAVE || (now == Duty.DRAIN && outbox.held().isEmpty())) {
        sayGoodbye(queue, reports);
        return;
      }
      if (!reports.isEmpty()) {
        queue.put(new MessageBatch(welcome.session(), reports).toBytes());
      }
    }
    throw new IOException(relay.broken().join());
  }

  /** The coordinator answers by hanging up; hanging up first would look like a crash. */
  private void sayGoodbye(IQueue<byte[]> queue, List<WorkerMessage> last)
      throws InterruptedException {
    last.add(new WorkerMessage.Goodbye());
    try {
      queue.put(new MessageBatch(welcome.session(), last).toBytes());
      relay.broken().get(GOODBYE_SECONDS, TimeUnit.SECONDS);
    } catch (RuntimeException | ExecutionException | TimeoutException ignored) {
      // It may hang up before it confirms; and if it is silent, there is no one to tell.
    }
  }
}
