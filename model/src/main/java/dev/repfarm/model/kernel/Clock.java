package dev.repfarm.model.kernel;

import static dev.repfarm.model.numeric.Numerals.plain;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Simulated time and the events that move it. Events are reused, so none is allocated for long. */
final class Clock {
  /** A tag is the order of scheduling above this many bits, and the event's slot in them. */
  private static final int SLOT_BITS = 24;

  private static final int SLOTS = 1 << SLOT_BITS;
  private static final int EVENTS_BETWEEN_CHECKS = 1 << 10;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final EventHeap heap = new EventHeap();
  private final long mostEventsAtOneTime;
  private Event[] table = new Event[4];
  private int slotsUsed;
  private long order;
  private int cancelled;
  private @Nullable Call spareCall;

  /** One recurring event, usually the arrivals, waits here and spares the heap half its work. */
  private @Nullable Event lane;

  private double laneTime = NEVER;
  private long laneOrder;

  /** Until two other events are due at once, which one server never needs, the one waits here. */
  private @Nullable Event sole;

  private double soleTime = NEVER;
  private long soleOrder;
  private boolean usesHeap;

  private double now;
  private double limit;
  private long events;
  private long mostEvents = Long.MAX_VALUE;
  private @Nullable BooleanSupplier stopCondition;
  private double stopTime = NEVER;
  private double timeAtCheck;
  private long eventsAtLastMove;

  Clock(long mostEventsAtOneTime) {
    this.mostEventsAtOneTime = mostEventsAtOneTime;
  }

  double now() {
    return now;
  }

  long events() {
    return events;
  }

  /** The time at which the model ends or has ended itself, or infinity. */
  double stopTime() {
    return stopTime;
  }

  boolean canStop() {
    return stopCondition != null || stopTime < NEVER;
  }

  void stopAt(double time) {
    stopTime = Math.min(stopTime, future(time));
    limit = Math.min(limit, stopTime);
  }

  void stopWhen(BooleanSupplier condition) {
    BooleanSupplier earlier = stopCondition;
    stopCondition =
        earlier == null ? condition : () -> earlier.getAsBoolean() || condition.getAsBoolean();
  }

  /** Fails a run that has no stopping time once it has taken this many events. */
  void giveUpAfter(long eventCount) {
    mostEvents = eventCount;
  }

  /** Checks a delay that the model gave. */
  static double delay(String what, double delay) {
    if (!(delay >= 0)) {
      throw new IllegalArgumentException(what + " must be 0 or more, not " + plain(delay));
    }
    return delay;
  }

  /** Checks a time that the model gave. */
  double future(double time) {
    if (!(time >= now)) {
      throw new IllegalArgumentException(
          "A time must not be before now, " + plain(now) + ", but is " + plain(time));
    }
    return Math.abs(time); // turns -0.0, whose bits would sort wrongly, into 0.0
  }

  @SuppressWarnings("ReferenceEquality") // storing a reference costs more than comparing it
  void schedule(double time, Event event) {
    order += SLOTS;
    if (usesHeap) {
      addToHeap(time, order, event);
    } else if (soleTime == NEVER && time != NEVER) {
      if (sole != event) {
        sole = event;
      }
      soleTime = time;
      soleOrder = order;
    } else {
      usesHeap = true;
      if (soleTime != NEVER) {
        addToHeap(soleTime, soleOrder, Objects.requireNonNull(sole));
      }
      addToHeap(time, order, event);
    }
  }

  private void addToHeap(double time, long itsOrder, Event event) {
    if (event.slot < 0) {
      enrol(event);
    }
    heap.add(time, itsOrder | event.slot);
  }

  /**
   * Schedules a recurring event outside the heap if that place is free, and says whether it was.
   */
  @SuppressWarnings("ReferenceEquality")
  boolean takeLane(double time, Event event) {
    if (laneTime != NEVER || time == NEVER) {
      return false;
    }
    if (lane != event) {
      lane = event;
    }
    laneTime = time;
    order += SLOTS;
    laneOrder = order;
    return true;
  }

  /** Calls off the event that is in the lane. */
  void clearLane() {
    laneTime = NEVER;
  }

  /** Schedules an action once. The event may be cancelled until it happens, and not after. */
  Event call(double time, Runnable action) {
    Call call = spareCall;
    if (call == null) {
      call = new Call(action);
    } else {
      spareCall = call.nextSpare;
      call.action = action;
    }
    schedule(time, call);
    return call;
  }

  /** Calls off an event that is in the list once. */
  void cancel(Event event) {
    event.cancelled = true;
    cancelled++;
  }

  private boolean discardIfCancelled(Event event) {
    if (!event.cancelled) {
      return false;
    }
    event.cancelled = false;
    cancelled--;
    event.discard();
    return true;
  }

  /** Runs the events before this time, or before the model stops itself. */
  void runBefore(double time) {
    limit = Math.min(time, stopTime);
    while (true) {
      double next = usesHeap ? heap.firstTime() : soleTime;
      if (laneTime < next || (laneTime == next && next < limit && laneOrder < firstOrder())) {
        if (laneTime >= limit) {
          return;
        }
        now = laneTime;
        laneTime = NEVER;
        Objects.requireNonNull(lane).happen();
      } else {
        if (next >= limit) {
          return;
        }
        Event event = takeFirst();
        if (discardIfCancelled(event)) {
          continue;
        }
        now = next;
        dispatch(event);
      }
      if ((++events & (EVENTS_BETWEEN_CHECKS - 1)) == 0) {
        checkProgress();
      }
      if (stopCondition != null && stopCondition.getAsBoolean()) {
        stopAt(now);
      }
    }
  }

  /** When the next event is due, even one that has been called off. */
  double nextTime() {
    return Math.min(laneTime, usesHeap ? heap.firstTime() : soleTime);
  }

  private long firstOrder() {
    return usesHeap ? heap.firstTag() : soleOrder;
  }

  private Event takeFirst() {
    if (usesHeap) {
      return table[(int) heap.takeFirst() & (SLOTS - 1)];
    }
    soleTime = NEVER;
    return Objects.requireNonNull(sole);
  }

  /** Naming the usual kinds lets the compiler inline them, where it would make a virtual call. */
  private static void dispatch(Event event) {
    if (event instanceof Servers servers) {
      servers.happen();
    } else if (event instanceof Servers.Service service) {
      service.happen();
    } else if (event instanceof Call call) {
      call.happen();
    } else {
      event.happen();
    }
  }

  /** When the last of the events that are scheduled is due; now, if there is none. */
  double latestTime() {
    if (usesHeap) {
      heap.removeIf(tag -> discardIfCancelled(table[(int) tag & (SLOTS - 1)]));
    }
    double latest = usesHeap ? heap.lastTime() : soleTime == NEVER ? 0 : soleTime;
    return Math.max(now, Math.max(latest, laneTime == NEVER ? 0 : laneTime));
  }

  /** Moves on to a time before which no event is left. */
  void moveTo(double time) {
    now = time;
  }

  static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The replication was interrupted");
    }
  }

  private void checkProgress() {
    checkInterrupt();
    // Distant timeouts that are set and called off would otherwise fill the memory.
    if (cancelled > EVENTS_BETWEEN_CHECKS && cancelled > heap.size() / 2) {
      heap.removeIf(tag -> discardIfCancelled(table[(int) tag & (SLOTS - 1)]));
    }
    if (now > timeAtCheck) {
      timeAtCheck = now;
      eventsAtLastMove = events;
    } else if (events - eventsAtLastMove > mostEventsAtOneTime) {
      throw new IllegalStateException(
          "The clock has stood at %s for %s events. Look for a loop of delays that are all 0"
              .formatted(plain(now), mostEventsAtOneTime));
    }
    if (events > mostEvents && stopTime == NEVER) {
      throw new IllegalStateException(
          "The model has not ended after "
              + mostEvents
              + " events. If it never ends, call run.endless() or give the study a steady_state; otherwise call run.stopAt(time)");
    }
  }

  private void enrol(Event event) {
    if (slotsUsed == SLOTS) {
      throw new IllegalStateException("More than " + SLOTS + " events are scheduled at once");
    }
    if (slotsUsed == table.length) {
      table = Arrays.copyOf(table, 2 * slotsUsed);
    }
    event.slot = slotsUsed;
    table[slotsUsed++] = event;
  }

  private final class Call extends Event {
    private Runnable action;
    private @Nullable Call nextSpare;

    Call(Runnable action) {
      this.action = action;
    }

    @Override
    void happen() {
      discard();
      action.run();
    }

    @Override
    void discard() {
      nextSpare = spareCall;
      spareCall = this;
    }
  }
}
