package dev.repfarm.coordinator.farm;

import dev.repfarm.coordinator.scheduler.WorkerEvents;
import dev.repfarm.protocol.farm.CoordinatorMessage;
import dev.repfarm.protocol.farm.Handshake.Hello;
import dev.repfarm.protocol.farm.Handshake.Welcome;
import dev.repfarm.protocol.farm.MessageBatch;
import dev.repfarm.protocol.farm.WorkerMessage;
import dev.repfarm.protocol.task.Blobs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The workers that the gate has let in, and the traffic between them and the scheduler. */
final class ConnectedWorkers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ConnectedWorkers.class);

  private final HazelcastMember member;
  private final WorkerEvents workforce;
  private final FileParts files;
  private final Map<Long, RemoteWorker> sessions = new ConcurrentHashMap<>();

  // Neither queue can grow far: a worker has a few tasks for each thread, and one file request.
  private final ScheduledExecutorService sender =
      Executors.newSingleThreadScheduledExecutor(work -> daemon("farm-orders", work));
  private final ExecutorService fileReader =
      Executors.newSingleThreadExecutor(work -> daemon("farm-files", work));

  private final Thread receiver = daemon("farm-reports", this::receive);
  private final PendingOrders pending = new PendingOrders();

  /** What each process was last called, so that it keeps its name when it connects afresh. */
  private final Map<String, String> names = new LinkedHashMap<>();

  private long lastSession;
  private volatile boolean closed;

  @SuppressWarnings(
      "FutureReturnValueIgnored") // The tick throws nothing, and ends with the sender.
  ConnectedWorkers(HazelcastMember member, WorkerEvents workforce, Blobs blobs) {
    this.member = member;
    this.workforce = workforce;
    files = new FileParts(blobs);
    sender.scheduleWithFixedDelay(guarded(this::tick), 1, 1, TimeUnit.SECONDS);
    receiver.start();
  }

  int size() {
    return sessions.size();
  }

  /** Opens a session, which {@code hangUp} can end from any thread. */
  synchronized Welcome admit(Hello hello, Runnable hangUp) {
    sessions.forEach(
        (session, worker) -> {
          if (worker.process().equals(hello.process())) {
            drop(session, false, "it is connecting afresh");
          }
        });
    Set<String> taken =
        sessions.values().stream().map(RemoteWorker::name).collect(Collectors.toSet());
    String name = Objects.requireNonNullElse(names.remove(hello.process()), hello.name());
    for (int copy = 2; taken.contains(name); copy++) {
      name = hello.name() + "-" + copy;
    }
    names.put(hello.process(), name);
    if (names.size() > 2 * Admission.MOST_WORKERS) {
      names.remove(names.keySet().iterator().next());
    }
    long session = ++lastSession;
    sessions.put(
        session, new RemoteWorker(name, hello, workforce, order -> post(session, order), hangUp));
    return new Welcome(member.clusterName(), session, name);
  }

  void drop(long session, boolean orderly, String why) {
    RemoteWorker worker = sessions.remove(session);
    if (worker != null) {
      worker.leave(orderly, why);
    }
  }

  /** Hangs up on every worker. Each keeps its tasks for when it joins again. */
  void dropAll(String why) {
    sessions.keySet().forEach(session -> drop(session, false, why));
  }

  @Override
  public void close() {
    closed = true;
    dropAll("the coordinator is stopping");
    sender.shutdownNow();
    fileReader.shutdown();
    receiver.interrupt();
  }

  private void post(long session, CoordinatorMessage order) {
    if (pending.add(session, order)) {
      run(sender, () -> pending.takeAll().forEach(this::send));
    }
  }

  private void send(long session, List<CoordinatorMessage> orders) {
    try {
      if (sessions.containsKey(session)) {
        PendingOrders.pack(orders, parcel -> member.send(session, parcel));
      }
    } catch (RuntimeException | Error e) {
      // The worker would wait for ever for a lost part of a file.
      drop(session, false, "a message to it was lost (" + e + ")");
    }
  }

  private void tick() {
    if (member.hasStopped() && !closed) {
      LOG.warn("The farm's Hazelcast member stopped, perhaps for lack of memory. Restarting it.");
      dropAll("the member stopped");
      member.restart();
    }
    sessions.forEach(
        (session, worker) -> {
          if (worker.tick()) {
            drop(session, false, "it has gone silent");
          }
        });
    member.keepOnly(sessions::keySet);
  }

  private void receive() {
    try {
      while (!closed) {
        try {
          deliver(MessageBatch.fromBytes(member.takeParcel()));
        } catch (RuntimeException | Error e) {
          complain(e);
          Thread.sleep(100);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void deliver(MessageBatch parcel) {
    long session = parcel.session();
    RemoteWorker worker = sessions.get(session);
    if (worker == null) {
      return;
    }
    try {
      for (WorkerMessage report : parcel.reports()) {
        if (report instanceof WorkerMessage.Heartbeat beat) {
          worker.heard(beat);
        } else if (report instanceof WorkerMessage.OutcomePart part) {
          worker.received(part);
        } else if (report instanceof WorkerMessage.Holding holding) {
          worker.identified(holding.task());
        } else if (report instanceof WorkerMessage.FileWanted wanted) {
          run(fileReader, () -> sendFile(session, wanted));
        } else {
          drop(session, true, "it was told to stop");
        }
      }
    } catch (RuntimeException | Error e) {
      drop(session, false, "its report cannot be taken in (" + e + ")");
    }
  }

  private void sendFile(long session, WorkerMessage.FileWanted wanted) {
    try {
      post(session, files.part(wanted));
    } catch (RuntimeException | Error e) {
      drop(session, false, "a model file cannot be read for it (" + e + ")");
    }
  }

  private void run(ExecutorService thread, Runnable work) {
    try {
      thread.execute(guarded(work));
    } catch (RejectedExecutionException e) {
      complain(e);
    }
  }

  private Runnable guarded(Runnable work) {
    return () -> {
      try {
        work.run();
      } catch (RuntimeException | Error e) {
        complain(e);
      }
    };
  }

  private void complain(Throwable e) {
    if (!closed && !member.hasStopped()) {
      LOG.warn("A message of the farm was lost: {}", e.toString());
    }
  }

  private static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
