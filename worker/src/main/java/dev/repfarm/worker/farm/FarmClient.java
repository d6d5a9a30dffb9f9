package dev.repfarm.worker.farm;

import dev.repfarm.protocol.farm.Handshake.Hello;
import dev.repfarm.protocol.farm.Handshake.Welcome;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.protocol.release.Release;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

/** Lends threads to a farm, and works on while it looks for a lost coordinator or its standby. */
public final class FarmClient implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(FarmClient.class);
  private static final long FIRST_PAUSE_MILLIS = 200;
  private static final long LONGEST_PAUSE_MILLIS = 4000;
  private static final Duration TIME_TO_LEAVE = Duration.ofSeconds(4);

  /** How long a worker that was told to stop looks for a coordinator to take its last outcomes. */
  private static final Duration TIME_TO_HAND_IN = Duration.ofSeconds(10);

  /** Where the farm's coordinators are, of which one leads, and the token for them. */
  public record Ticket(List<FarmAddress> addresses, JoinToken token) {
    public Ticket(FarmAddress address, JoinToken token) {
      this(List.of(address), token);
    }
  }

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
  private final HeldWork work;
  private final String process = UUID.randomUUID().toString();
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile boolean outOfTime;
  private volatile @Nullable Session session;
  private final Set<FarmAddress> complainedOf = new HashSet<>();
  private boolean joined;
  private int lastJoined;

  private FarmClient(Settings settings, TaskExecutor.Factory workshops) {
    this.settings = settings;
    work = new HeldWork(workshops, this::duty);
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
    if (!limit.isZero() && !work.outbox.isEmpty()) {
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
      try (work) {
        keepJoining();
      }
      ended.complete(null);
    } catch (InterruptedException | RuntimeException | Error e) {
      ended.completeExceptionally(e);
    }
  }

  private void keepJoining() throws InterruptedException {
    long pauseMillis = FIRST_PAUSE_MILLIS;
    long inTouchAt = System.nanoTime();
    while (true) {
      visitLeader(settings.ticket().get());
      pauseMillis = joined ? FIRST_PAUSE_MILLIS : Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
      boolean told = stopping.getCount() == 0;
      inTouchAt = joined || !told ? System.nanoTime() : inTouchAt;
      if (stopping.await(scattered(pauseMillis), TimeUnit.MILLISECONDS)) {
        if (work.followDuty() == Duty.LEAVE
            || work.outbox.isEmpty()
            || System.nanoTime() - inTouchAt > TIME_TO_HAND_IN.toNanos()) {
          return;
        }
        Thread.sleep(FIRST_PAUSE_MILLIS);
      }
    }
  }

  /** Tries each address in turn. One refusal is no reason to give up while another may lead. */
  private void visitLeader(Ticket ticket) throws InterruptedException {
    List<FarmAddress> addresses = ticket.addresses();
    int refusals = 0;
    joined = false;
    for (int tried = 0; tried < addresses.size() && !joined && !outOfTime; tried++) {
      int place = (lastJoined + tried) % addresses.size();
      FarmAddress address = addresses.get(place);
      try {
        visit(address, ticket);
      } catch (JoinRefused refused) {
        if (++refusals == addresses.size()) {
          throw refused;
        }
        complain(address, String.valueOf(refused.getMessage()));
      } catch (IOException e) {
        complain(
            address,
            "%s the coordinator at %s (%s). Trying until one answers."
                .formatted(
                    joined ? "Lost" : "Cannot reach",
                    address,
                    e instanceof UnknownHostException ? "no such host" : e.getMessage()));
      }
      lastJoined = joined ? place : lastJoined;
    }
  }

  private void complain(FarmAddress address, String message) {
    if ((complainedOf.add(address) || joined) && stopping.getCount() > 0) {
      LOG.warn("{}", message);
    }
  }

  /** A whole farm loses its coordinator at once, and should not come back at once. */
  private static long scattered(long millis) {
    return ThreadLocalRandom.current().nextLong(millis / 2, millis);
  }

  private void visit(FarmAddress address, Ticket ticket) throws IOException, InterruptedException {
    JoinToken token = ticket.token();

    try (GateLink link = GateLink.open(address, token.pin(), ticket.addresses().size() > 1)) {
      Welcome welcome =
          link.greet(
              new Hello(
                  token.secret(), Release.VERSION, process, settings.name(), settings.threads()));
      try (Relay relay = new Relay(link, welcome.cluster())) {
        Session current = new Session(welcome, relay, work);
        session = current;
        current.run(
            () -> {
              joined = true;
              LOG.info("Joined the farm at {} as {}", address, welcome.name());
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

  /**
   * Whether the client has ended by then. One with neither session nor task need not be awaited.
   */
  private boolean endsWithin(Duration limit) {
    try {
      ended.get(
          session == null && work.outbox.isEmpty() ? 0 : limit.toMillis(), TimeUnit.MILLISECONDS);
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
