package dev.repfarm.worker.loading;

import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Holds a model in this JVM to its job's time limit, by interrupting a replication that is late.
 */
final class TimeLimited implements Simulator {
  private static final ScheduledThreadPoolExecutor ALARMS = alarms();

  private final Simulator model;

  TimeLimited(Simulator model) {
    this.model = model;
  }

  private static ScheduledThreadPoolExecutor alarms() {
    ScheduledThreadPoolExecutor alarms =
        new ScheduledThreadPoolExecutor(
            1,
            work -> {
              Thread thread = new Thread(work, "replication-limit");
              thread.setDaemon(true);
              return thread;
            });
    alarms.setRemoveOnCancelPolicy(true);
    return alarms;
  }

  @Override
  public Description describe(Map<String, Object> parameters) {
    return model.describe(parameters);
  }

  @Override
  public void replicate(Job job, Slice slice, long replication, Recording into) {
    Long limitMillis = job.replicationMillis();
    if (limitMillis == null) {
      model.replicate(job, slice, replication, into);
    } else {
      runWatched(job, slice, replication, replication + 1, into, limitMillis);
    }
  }

  @Override
  public void replicateRest(Job job, Slice slice, Recording into) {
    Long limitMillis = job.replicationMillis();
    if (limitMillis == null) {
      model.replicateRest(job, slice, into);
    } else {
      runWatched(job, slice, into.next(), slice.to(), into, limitMillis);
    }
  }

  private void runWatched(
      Job job, Slice slice, long from, long to, Recording into, long limitMillis) {
    Watch watch = new Watch(limitMillis);
    long period = Math.max(1, Math.min(100, limitMillis / 10));
    Future<?> polls =
        ALARMS.scheduleWithFixedDelay(watch::poll, period, period, TimeUnit.MILLISECONDS);
    try {
      for (long replication = from; replication < to; replication++) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
        watch.begin();
        try {
          model.replicate(job, slice, replication, into);
        } catch (CancellationException e) {
          throw watch.end() ? ReplicationFailed.overdue(limitMillis, "") : e;
        } finally {
          watch.end();
        }
      }
    } finally {
      polls.cancel(false);
    }
  }

  @Override
  public void close() {
    model.close();
  }

  /** Polling for progress spares a short replication the cost of an alarm of its own. */
  private static final class Watch {
    private final Thread runner = Thread.currentThread();
    private final long limitNanos;
    private boolean running;
    private boolean seen;
    private long seenAt;
    private boolean rang;

    Watch(long limitMillis) {
      limitNanos = TimeUnit.MILLISECONDS.toNanos(limitMillis);
    }

    synchronized void begin() {
      running = true;
      seen = false;
    }

    /**
     * Whether the replication was interrupted for being late; if so, the interrupt is taken back.
     */
    synchronized boolean end() {
      running = false;
      boolean late = rang && Thread.interrupted();
      rang = false;
      return late;
    }

    synchronized void poll() {
      if (!seen) {
        seen = true;
        seenAt = System.nanoTime();
      } else if (running && System.nanoTime() - seenAt >= limitNanos && !runner.isInterrupted()) {
        rang = true;
        runner.interrupt();
      }
    }
  }
}
