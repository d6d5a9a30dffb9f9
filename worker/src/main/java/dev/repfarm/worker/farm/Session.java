package dev.repfarm.worker.farm;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.collection.IQueue;
import com.hazelcast.core.HazelcastInstance;
import dev.repfarm.protocol.farm.CoordinatorMessage;
import dev.repfarm.protocol.farm.Handshake.Welcome;
import dev.repfarm.protocol.farm.MessageBatch;
import dev.repfarm.protocol.farm.WorkerMessage;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection's life on the worker's side. Its tasks go on after it. */
final class Session {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);

  /** How long a departing worker waits for the coordinator to take in its goodbye. */
  private static final long GOODBYE_SECONDS = 3;

  private final Welcome welcome;
  private final Relay relay;
  private final HeldWork work;
  private final Outbox outbox;
  private boolean over;

  Session(Welcome welcome, Relay relay, HeldWork work) {
    this.welcome = welcome;
    this.relay = relay;
    this.work = work;
    outbox = work.outbox;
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
  void run(Runnable onJoined) throws IOException, InterruptedException {
    var unused = relay.broken().thenRun(outbox::wake);
    HazelcastInstance hazelcast = null;
    try {
      hazelcast =
          HazelcastClient.newHazelcastClient(
              ClientSettings.config(welcome.cluster(), relay.port()));
      hazelcast
          .<byte[]>getTopic(Cluster.orders(welcome.session()))
          .addMessageListener(message -> obey(message.getMessageObject()));
      onJoined.run();
      report(hazelcast.getQueue(Cluster.REPORTS));
    } catch (RuntimeException e) {
      // Hazelcast's own words could hold the cluster's name.
      throw new IOException(relay.broken().getNow(e.getClass().getSimpleName()), e);
    } finally {
      synchronized (this) {
        over = true;
      }
      relay.cut("this worker left");
      if (hazelcast != null) {
        hazelcast.getLifecycleService().terminate();
      }
    }
  }

  private synchronized void obey(byte[] orders) {
    try {
      if (!over) {
        CoordinatorMessage.split(orders).forEach(work::obey);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      relay.cut("an order could not be carried out: " + e);
    }
  }

  private void report(IQueue<byte[]> queue) throws IOException, InterruptedException {
    work.startOver();
    // The coordinator must know what is held before it gives tasks or takes outcomes.
    WorkerMessage first =
        new WorkerMessage.Heartbeat(outbox.held(), work.followDuty() == Duty.WORK);
    queue.put(new MessageBatch(welcome.session(), List.of(first)).toBytes());
    long nextBeat = System.nanoTime();
    boolean saidAccepting = true;
    while (!relay.broken().isDone()) {
      List<WorkerMessage> reports = outbox.take(nextBeat - System.nanoTime());
      Duty now = work.followDuty();
      boolean accepting = now == Duty.WORK;

      if (accepting != saidAccepting && !now.isLeaving()) {
        LOG.info(
            accepting ? "Within its hours: taking tasks" : "Outside its hours: taking no tasks");
      }
      if (accepting != saidAccepting || System.nanoTime() - nextBeat >= 0) {
        reports.add(new WorkerMessage.Heartbeat(outbox.held(), accepting));
        saidAccepting = accepting;
        nextBeat = System.nanoTime() + Cluster.HEARTBEAT.toNanos();
      }
      if (now == Duty.LEAVE || (now == Duty.DRAIN && outbox.isEmpty())) {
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
