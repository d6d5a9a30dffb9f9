package dev.repfarm.model.kernel;

import dev.repfarm.model.Line;
import dev.repfarm.model.Recorder;
import dev.repfarm.model.Resource;
import dev.repfarm.model.draws.Gauge;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A resource. As an event, it is the end of any service that has no action to follow it. */
final class Servers extends Event implements Resource, Gauge {
  private final String name;
  private final Clock clock;
  private final RecordedRows sheet;
  private final Accumulator waits = new AllWaits();
  private final Accumulator.TimeAverage queueLength;
  private final Utilisation utilisation;
  private final WaitingLine ordinary;

  /** In order of priority. */
  private WaitingLine[] lines;

  private int capacity;
  private int busy;
  private int acquired;
  private int waiting;
  private boolean granting;

  /** When the services under way will end, summed, plus the durations of those that wait. */
  private double commitments;

  /** Of those who wait, the ones whose service will take an unknown time. */
  private int waitingUntimed;

  private @Nullable Service spareService;

  Servers(String name, int capacity, Clock clock, RecordedRows sheet) {
    requireSome(name, capacity);
    this.name = name;
    this.capacity = capacity;
    this.clock = clock;
    this.sheet = sheet;

    queueLength = sheet.track(new Accumulator.TimeAverage(name, clock));
    utilisation = sheet.track(new Utilisation(name, clock, capacity));
    ordinary = new WaitingLine(this, clock, 0, sheet.track(new Accumulator.Average(name)));
    lines = new WaitingLine[] {ordinary};
  }

  static void requireSome(String name, int servers) {
    if (servers < 1) {
      throw new IllegalArgumentException(
          "The resource '" + name + "' needs at least 1 server, not " + servers);
    }
  }

  @Override
  public Line priority(int priority) {
    for (WaitingLine line : lines) {
      if (line.priority == priority) {
        return line;
      }
    }
    WaitingLine added =
        new WaitingLine(this, clock, priority, sheet.track(new Accumulator.Average(name)));
    lines = Arrays.copyOf(lines, lines.length + 1);
    lines[lines.length - 1] = added;
    Arrays.sort(lines, Comparator.comparingInt(line -> line.priority));
    return added;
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
  public void acquire(Runnable granted) {
    ordinary.acquire(granted);
  }

  @Override
  public void acquire(Runnable granted, double patience, Runnable gaveUp) {
    ordinary.acquire(granted, patience, gaveUp);
  }

  @Override
  public void release() {
    if (acquired == 0) {
      throw new IllegalStateException("'" + name + "' was released more often than acquired");
    }
    acquired--;
    free();
  }

  @Override
  public int servers() {
    return capacity;
  }

  @Override
  public void setServers(int servers) {
    if (servers < 0) {
      throw new IllegalArgumentException("'" + name + "' cannot have " + servers + " servers");
    }
    capacity = servers;
    utilisation.changeOnDuty(Math.max(busy, capacity));
    grant();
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
  void happen() {
    commitments -= clock.now();
    free();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public double load() {
    return commitments - (busy - acquired) * clock.now() + (acquired + waitingUntimed);
  }

  @Override
  public double atLimit() {
    // With no branch, which would be mispredicted as often as the queue empties.
    return (capacity - busy - 1) >>> 31;
  }

  boolean canServeAtOnce() {
    return busy < capacity && waiting == 0;
  }

  void serveAtOnce(WaitingLine line, double duration, @Nullable Runnable action) {
    utilisation.change(++busy);
    begin(line, 0, duration, action);
  }

  void changeWaiting(int change, double duration) {
    if (duration == WaitingLine.UNTIL_RELEASED) {
      waitingUntimed += change;
    } else {
      commitments += change * duration;
    }
    waiting += change;
    queueLength.change(waiting);
  }

  private void free() {
    if (waiting > 0 && busy == capacity && !granting) {
      handOver();
    } else {
      if (--busy >= capacity) {
        utilisation.changeOnDuty(busy);
      }
      utilisation.change(busy);
      if (waiting > 0) {
        grant();
      }
    }
  }

  /** The usual case, in which a server goes straight from one request to the next. */
  private void handOver() {
    granting = true;
    serveNext();
    granting = false;
    if (busy != capacity) {
      grant();
    }
  }

  private void grant() {
    // A granted action may release at once. This loop then goes on, where recursion could overflow.
    if (!granting) {
      granting = true;
      while (waiting > 0 && busy < capacity) {
        busy++;
        serveNext();
      }
      granting = false;
      utilisation.change(busy);
    }
  }

  private void serveNext() {
    WaitingLine line = lines.length == 1 ? ordinary : firstWithRequests();
    double wait = clock.now() - line.requests.firstArrival();
    double duration = line.requests.firstDuration();
    changeWaiting(-1, duration);
    begin(line, wait, duration, line.requests.removeFirst());
  }

  private WaitingLine firstWithRequests() {
    int first = 0;
    while (lines[first].requests.isEmpty()) {
      first++;
    }
    return lines[first];
  }

  private void begin(WaitingLine line, double wait, double duration, @Nullable Runnable action) {
    line.waits.addFinite(wait);
    if (action == null) {
      commitments += clock.now() + duration;
      clock.schedule(clock.now() + duration, this);
    } else if (duration == WaitingLine.UNTIL_RELEASED) {
      acquired++;
      action.run();
    } else {
      commitments += clock.now() + duration;
      clock.schedule(clock.now() + duration, serviceBefore(action));
    }
  }

  private Service serviceBefore(Runnable action) {
    Service service = spareService;
    if (service == null) {
      return new Service(action);
    }
    spareService = service.nextSpare;
    service.then = action;
    return service;
  }

  /** The lines record their own waits, and are cut themselves. */
  private final class AllWaits extends Accumulator {
    @Override
    double sum() {
      double sum = 0;
      for (WaitingLine line : lines) {
        sum += line.waits.sum();
      }
      return sum;
    }

    @Override
    double count() {
      double count = 0;
      for (WaitingLine line : lines) {
        count += line.waits.count();
      }
      return count;
    }

    @Override
    void restart() {}
  }

  /** The end of a service that has an action to follow it. */
  final class Service extends Event {
    private Runnable then;
    private @Nullable Service nextSpare;

    Service(Runnable then) {
      this.then = then;
    }

    @Override
    void happen() {
      Runnable action = then;
      nextSpare = spareService;
      spareService = this;
      Servers.this.happen();
      action.run();
    }
  }
}
