package dev.repfarm.worker.farm;

import dev.repfarm.protocol.farm.Handshake.Hello;
import dev.repfarm.protocol.farm.Handshake.Welcome;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.protocol.release.Release;
import dev.repfarm.worker.farm.Session.Duty;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lends threads to a farm, and joins it again whenever the connection is lost. */
public final class FarmClient implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(FarmClient.class);
  private static final long FIRST_PAUSE_MILLIS = 200;
  private static final long LONGEST_PAUSE_MILLIS = 4000;
  private static final Duration TIME_TO_LEAVE = Duration.ofSeconds(4);

  /** Where the farm is, and the token for it. */
  public record Ticket(FarmAddress address, JoinToken token) {}

  /**
   * How to join.
   *
   * @param ticket asked before every attempt, so that a file's new token or address is used; what
   *     it throws ends the client
   * @param withinHours whether the worker may take tasks now
   */
  public record Settings(
      Supplier<Ticket> ticket, String name, int threads, BooleanSupplier withinHours) {}

  private final Settings settings;
  private final TaskExecutor.Factory workshops;
  private final String process = UUID.randomUUID().toString();
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile boolean outOfTime;
  private volatile @Nullable Session session;
  private boolean joined;

  private FarmClient(Settings settings, TaskExecutor.Factory workshops) {
    this.settings = settings;
    this.workshops = workshops;
  }

  /** Starts joining, on a thread of its own. */
  public static FarmClient join(Settings settings) {
    return join(
        settings, (files, outcomes) -> new PoolExecutor(settings.threads(), files, outcomes));
  }

  /** Starts joining, and gives the tasks to other workshops than the usual. */
  public static FarmClient join(Settings settings, TaskExecutor.Factory workshops) {
    FarmClient client = new FarmClient(settings, workshops);
    Thread thread = new Thread(client::run, "farm-client");
    thread.setDaemon(true);
    thread.start();
    return client;
  }

  /** Completes when the client has left, or fails with {@link JoinRefused}. */
  public CompletableFuture<Void> ended() {
    return ended;
  }

  /** Takes no more tasks, and leaves when those that have begun are done or the time is up. */
  public void drain(Duration limit) {
    if (!limit.isZero() && session != null) {
      LOG.info("Finishing the tasks that have begun, for at most {} s", limit.toSeconds());
    }
    stopping.countDown();
    tell(Session::wake);
    if (!endsWithin(limit)) {
      outOfTime = true;
      tell(Session::wake);
      if (!endsWithin(TIME_TO_LEAVE)) {
        tell(stuck -> stuck.cut("this worker left"));
        endsWithin(TIME_TO_LEAVE);
      }
    }
  }

  /** Leaves now, in good order; unfinished tasks go to other workers. */
  @Override
  public void close() {
    drain(Duration.ZERO);
  }

  private void run() {
    try {
      keepJoining();
      ended.complete(null);
    } catch (InterruptedException | RuntimeException | Error e) {
      ended.completeExceptionally(e);
    }
  }

  private void keepJoining() throws InterruptedException {
    long pauseMillis = FIRST_PAUSE_MILLIS;
    boolean complained = false;
    do {
      Ticket ticket = settings.ticket().get();
      joined = false;
      try {
        visit(ticket);
      } catch (IOException e) {
        if ((joined || !complained) && stopping.getCount() > 0) {
          String why = e instanceof UnknownHostException ? "no such host" : e.getMessage();
          LOG.warn(
              "{} the coordinator at {} ({}). Trying until it answers.",
              joined ? "Lost" : "Cannot reach",
              ticket.address(),
              why);
          complained = true;
        }
      }
      pauseMillis = joined ? FIRST_PAUSE_MILLIS : Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
    } while (!stopping.await(scattered(pauseMillis), TimeUnit.MILLISECONDS));
  }

  /** A whole farm loses its coordinator at once, and should not come back at once. */
  private static long scattered(long millis) {
    return ThreadLocalRandom.current().nextLong(millis / 2, millis);
  }

  private void visit(Ticket ticket) throws IOException, InterruptedException {
    JoinToken token = ticket.token();
    try (GateLink link = GateLink.open(ticket.address(), token.pin())) {
      Welcome welcome =
          link.greet(
              new Hello(
                  token.secret(), Release.VERSION, process, settings.name(), settings.threads()));
      try (Relay relay = new Relay(link, welcome.cluster())) {
        Session current = new Session(welcome, relay, this::duty);
        session = current;
        current.run(
            workshops,
            () -> {
              joined = true;
              LOG.info("Joined the farm at {} as {}", ticket.address(), welcome.name());
            });
      } finally {
        session = null;
      }
    }
  }

  private Duty duty() {
    if (stopping.getCount() == 0) {
      return outOfTime ? Duty.LEAVE : Duty.DRAIN;
    }
    return settings.withinHours().getAsBoolean() ? Duty.WORK : Duty.REST;
  }

  /** Whether the client has ended by then. One without a session has nothing to finish. */
  private boolean endsWithin(Duration limit) {
    try {
      ended.get(session == null ? 0 : limit.toMillis(), TimeUnit.MILLISECONDS);
      return true;
    } catch (ExecutionException e) {
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void tell(Consumer<Session> action) {
    Session current = session;
    if (current != null) {
      action.accept(current);
    }
  }
}
