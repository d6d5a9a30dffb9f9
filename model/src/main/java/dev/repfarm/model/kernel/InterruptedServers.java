package dev.repfarm.model.kernel;

import dev.repfarm.model.Input;
import dev.repfarm.model.InterruptibleResource;
import dev.repfarm.model.Line;
import dev.repfarm.model.Recorder;
import dev.repfarm.model.draws.Gauge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A resource whose services can be interrupted. It knows each server and each request, which {@link
 * Servers} saves its time by not doing.
 */
final class InterruptedServers implements InterruptibleResource, Gauge {
  private static final int MOST_SERVERS = 100_000;
  private static final Comparator<Request> MOST_URGENT_FIRST =
      Comparator.<Request>comparingInt(request -> request.line.priority)
          .thenComparingLong(request -> request.number);

  private final String name;
  private final Clock clock;
  private final RecordedRows sheet;
  private final Accumulator.Average waits;
  private final Accumulator.TimeAverage queueLength;
  private final Utilisation utilisation;
  private final Breakdowns breakdowns;
  private final Map<Integer, PriorityLine> lines = new HashMap<>();
  private final Line ordinary;
  private final PriorityQueue<Request> queue = new PriorityQueue<>(MOST_URGENT_FIRST);
  private final List<Server> servers = new ArrayList<>();

  /** The next failure or repair, while anybody is there to notice it. */
  private @Nullable Event wakeUp;

  private double wakeUpTime = Double.POSITIVE_INFINITY;
  private boolean preemptive;
  private boolean restarting;
  private int capacity;
  private int busy;
  private int waiting;
  private long requests;
  private boolean settling;

  /** The request whose action is being told that it has a server. */
  private @Nullable Request granted;

  InterruptedServers(String name, int capacity, Clock clock, RecordedRows sheet) {
    Servers.requireSome(name, capacity);
    this.name = name;
    this.clock = clock;
    this.sheet = sheet;
    waits = sheet.track(new Accumulator.Average(name));
    queueLength = sheet.track(new Accumulator.TimeAverage(name, clock));
    utilisation = sheet.track(new Utilisation(name, clock, capacity));
    breakdowns = sheet.track(new Breakdowns(name, clock, capacity));
    ordinary = priority(0);
    setServers(capacity);
  }

  @Override
  public InterruptibleResource preemptive() {
    preemptive = true;
    settle();
    return this;
  }

  @Override
  public InterruptibleResource restarting() {
    restarting = true;
    return this;
  }

  @Override
  public InterruptibleResource breakingDown(Input up, Input repair) {
    breakdowns.begin(up, repair, false);
    settle();
    return this;
  }

  @Override
  public InterruptibleResource wearingOut(Input up, Input repair) {
    breakdowns.begin(up, repair, true);
    settle();
    return this;
  }

  @Override
  public Line priority(int priority) {
    return lines.computeIfAbsent(priority, PriorityLine::new);
  }

  @Override
  public void use(double duration) {
    ordinary.use(duration);
  }

  @Override
  public void use(double duration, Runnable then) {
    ordinary.use(duration, then);
  }

  @Override
  public void acquire(Runnable action) {
    ordinary.acquire(action);
  }

  @Override
  public void acquire(Runnable action, double patience, Runnable gaveUp) {
    ordinary.acquire(action, patience, gaveUp);
  }

  @Override
  public void serve(double duration, Runnable then) {
    Request request = granted;
    if (request == null) {
      throw misuse();
    }
    granted = null;
    request.need(duration, Objects.requireNonNull(then));
  }

  @Override
  public void release() {
    serve(0, () -> {});
  }

  private IllegalStateException misuse() {
    return new IllegalStateException(
        "'%s' can be interrupted, so it must know how long a service takes. Call use, or call serve once in the action that acquire runs"
            .formatted(name));
  }

  @Override
  public int servers() {
    return capacity;
  }

  @Override
  public void setServers(int count) {
    if (count < 0 || count > MOST_SERVERS) {
      throw new IllegalArgumentException("'" + name + "' cannot have " + count + " servers");
    }
    capacity = count;
    breakdowns.setOnDuty(count);
    while (servers.size() < count) {
      servers.add(new Server(servers.size()));
    }
    settle();
  }

  @Override
  public int busy() {
    return busy;
  }

  @Override
  public int waiting() {
    return waiting;
  }

  @Override
  public int broken() {
    breakdowns.catchUp();
    return (int) IntStream.range(0, capacity).filter(breakdowns::isBroken).count();
  }

  @Override
  public boolean servesAtOnce(int priority) {
    settle();
    Request first = firstWaiting();
    return (first == null || priority < first.line.priority)
        && (freeServer(busy) != null || victim(priority) != null);
  }

  @Override
  public Recorder waits() {
    return waits;
  }

  @Override
  public Recorder queueLength() {
    return queueLength;
  }

  @Override
  public Recorder utilisation() {
    return utilisation;
  }

  @Override
  public Recorder availability() {
    return breakdowns;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public double load() {
    return waiting + busy;
  }

  @Override
  public double atLimit() {
    return waiting > 0 || busy >= capacity ? 1 : 0;
  }

  /** After any change: stops the servers that have failed, and starts all that can be started. */
  private void settle() {
    // A granted action may make a request. This loop then goes on, where recursion could overflow.
    if (settling) {
      return;
    }
    settling = true;
    breakdowns.catchUp();
    for (Server server : servers) {
      if (server.hasFailed() && server.endsAt > clock.now()) {
        server.interrupt();
      }
    }
    for (Server server = nextToStart(); server != null; server = nextToStart()) {
      waiting--;
      server.start(queue.remove());
    }
    queueLength.change(waiting);
    utilisation.change(busy);
    utilisation.changeOnDuty(Math.max(busy, capacity));
    setWakeUp();
    settling = false;
  }

  private @Nullable Server nextToStart() {
    Request first = firstWaiting();
    if (first == null) {
      return null;
    }
    Server victim = freeServer(busy) == null ? victim(first.line.priority) : null;
    // A service that ends at this very moment is about to free its server.
    if (victim != null && servers.stream().noneMatch(Server::isEnding)) {
      victim.interrupt();
    }
    return freeServer(busy);
  }

  private @Nullable Request firstWaiting() {
    while (!queue.isEmpty() && queue.element().withdrawn) {
      queue.remove();
    }
    return queue.peek();
  }

  private @Nullable Server freeServer(int inService) {
    for (int i = 0; inService < capacity && i < capacity; i++) {
      if (servers.get(i).request == null && !breakdowns.isBroken(i)) {
        return servers.get(i);
      }
    }
    return null;
  }

  /** The server of the least urgent request, if to interrupt it would let this priority start. */
  private @Nullable Server victim(int priority) {
    if (!preemptive || busy > capacity) {
      return null;
    }
    boolean overtimeWillDo = freeServer(busy - 1) != null;
    Server victim = null;
    Request least = null;
    for (Server server : servers) {
      Request request = server.request;
      if (request != null
          && request.line.priority > priority
          && (server.number < capacity || overtimeWillDo)
          && (least == null || MOST_URGENT_FIRST.compare(request, least) > 0)) {
        victim = server;
        least = request;
      }
    }
    return victim;
  }

  private void setWakeUp() {
    boolean noticed = busy > 0 || (waiting > 0 && capacity > 0);
    double time = noticed ? breakdowns.nextChange() : Double.POSITIVE_INFINITY;
    if (time == wakeUpTime) {
      return;
    }
    if (wakeUp != null) {
      clock.cancel(wakeUp);
    }
    wakeUpTime = time;
    wakeUp = time < Double.POSITIVE_INFINITY ? clock.call(time, this::wake) : null;
  }

  private void wake() {
    wakeUp = null;
    wakeUpTime = Double.POSITIVE_INFINITY;
    settle();
  }

  private final class PriorityLine implements Line {
    final int priority;
    final Accumulator.Average ownWaits = sheet.track(new Accumulator.Average(name));

    PriorityLine(int priority) {
      this.priority = priority;
    }

    @Override
    public void use(double duration) {
      use(duration, () -> {});
    }

    @Override
    public void use(double duration, Runnable then) {
      Request request = new Request(this, null);
      request.need(duration, Objects.requireNonNull(then));
      join(request);
    }

    @Override
    public void acquire(Runnable action) {
      join(new Request(this, Objects.requireNonNull(action)));
    }

    @Override
    public void acquire(Runnable action, double patience, Runnable gaveUp) {
      double deadline = clock.now() + Clock.delay("A patience", patience);
      Request request = new Request(this, Objects.requireNonNull(action));
      join(request);
      if (!request.begun && deadline < Double.POSITIVE_INFINITY) {
        request.impatience = clock.call(deadline, () -> withdraw(request, gaveUp));
      }
    }

    @Override
    public Recorder waits() {
      return ownWaits;
    }

    private void withdraw(Request request, Runnable gaveUp) {
      request.withdrawn = true;
      waiting--;
      settle();
      gaveUp.run();
    }

    private void join(Request request) {
      queue.add(request);
      waiting++;
      settle();
    }
  }

  private final class Request {
    final PriorityLine line;
    final long number = requests++;
    final double arrival = clock.now();
    final @Nullable Runnable onGranted;
    Runnable then = () -> {};
    @Nullable Event impatience;
    double duration;
    double left;
    boolean begun;
    boolean withdrawn;

    Request(PriorityLine line, @Nullable Runnable onGranted) {
      this.line = line;
      this.onGranted = onGranted;
    }

    void need(double work, Runnable afterwards) {
      duration = Clock.delay("A duration", work);
      left = duration;
      then = afterwards;
    }

    void begin() {
      begun = true;
      waits.addFinite(clock.now() - arrival);
      line.ownWaits.addFinite(clock.now() - arrival);
      if (impatience != null) {
        clock.cancel(impatience);
      }
      if (onGranted != null) {
        granted = this;
        onGranted.run();
        if (granted != null) {
          throw misuse();
        }
      }
    }
  }

  private final class Server {
    final int number;
    final Alarm end = new Alarm(clock, this::finish);
    @Nullable Request request;
    double endsAt;
    long failuresAtStart;

    Server(int number) {
      this.number = number;
    }

    boolean hasFailed() {
      return request != null && breakdowns.failures(number) > failuresAtStart;
    }

    boolean isEnding() {
      return request != null && endsAt <= clock.now();
    }

    void start(Request next) {
      request = next;
      busy++;
      failuresAtStart = breakdowns.failures(number);
      breakdowns.setWorking(number, true);
      if (!next.begun) {
        next.begin();
      }
      endsAt = clock.now() + next.left;
      end.start(next.left);
    }

    void interrupt() {
      end.cancel();
      Request stopped = stop();
      stopped.left = restarting ? stopped.duration : endsAt - clock.now();
      queue.add(stopped);
      waiting++;
    }

    private void finish() {
      breakdowns.catchUp();
      Request done = stop();
      settle();
      done.then.run();
    }

    private Request stop() {
      Request stopped = Objects.requireNonNull(request);
      request = null;
      busy--;
      breakdowns.setWorking(number, false);
      return stopped;
    }
  }
}
