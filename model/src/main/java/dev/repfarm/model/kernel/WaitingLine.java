package dev.repfarm.model.kernel;

import dev.repfarm.model.Line;
import dev.repfarm.model.Recorder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The requests of one priority for a group of servers. */
final class WaitingLine implements Line {
  /** Stands for the duration of a request whose action will release the server. */
  static final double UNTIL_RELEASED = -1;

  final int priority;
  final Requests requests = new Requests();
  final Accumulator.Average waits;
  private final Servers servers;
  private final Clock clock;
  private @Nullable Patience sparePatience;

  WaitingLine(Servers servers, Clock clock, int priority, Accumulator.Average waits) {
    this.servers = servers;
    this.clock = clock;
    this.priority = priority;
    this.waits = waits;
  }

  @Override
  public void use(double duration) {
    request(Clock.delay("A duration", duration), null);
  }

  @Override
  public void use(double duration, Runnable then) {
    request(Clock.delay("A duration", duration), Objects.requireNonNull(then));
  }

  @Override
  public void acquire(Runnable granted) {
    request(UNTIL_RELEASED, Objects.requireNonNull(granted));
  }

  @Override
  public void acquire(Runnable granted, double patience, Runnable gaveUp) {
    double deadline = clock.now() + Clock.delay("A patience", patience);
    if (servers.canServeAtOnce() || deadline == Double.POSITIVE_INFINITY) {
      acquire(granted);
      return;
    }
    Patience waiter = sparePatience;
    if (waiter == null) {
      waiter = new Patience(granted, gaveUp);
    } else {
      sparePatience = waiter.nextSpare;
      waiter.granted = granted;
      waiter.gaveUp = gaveUp;
    }
    waiter.ticket = join(UNTIL_RELEASED, waiter);
    clock.schedule(deadline, waiter);
  }

  @Override
  public Recorder waits() {
    return waits;
  }

  private void request(double duration, @Nullable Runnable action) {
    if (servers.canServeAtOnce()) {
      servers.serveAtOnce(this, duration, action);
    } else {
      join(duration, action);
    }
  }

  private int join(double duration, @Nullable Runnable action) {
    servers.changeWaiting(1, duration);
    return requests.add(clock.now(), duration, action);
  }

  /** Runs when its server is granted, and happens when its deadline comes first. */
  private final class Patience extends Event implements Runnable {
    private Runnable granted;
    private Runnable gaveUp;
    private int ticket;
    private @Nullable Patience nextSpare;

    Patience(Runnable granted, Runnable gaveUp) {
      this.granted = granted;
      this.gaveUp = gaveUp;
    }

    @Override
    public void run() {
      clock.cancel(this);
      granted.run();
    }

    @Override
    void happen() {
      requests.withdraw(ticket);
      servers.changeWaiting(-1, UNTIL_RELEASED);
      discard();
      gaveUp.run();
    }

    @Override
    void discard() {
      nextSpare = sparePatience;
      sparePatience = this;
    }
  }
}
