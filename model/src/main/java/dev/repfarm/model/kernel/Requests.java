package dev.repfarm.model.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A first-come line of requests, in a ring of primitive arrays. Any of them can be withdrawn. */
final class Requests {
  private static final double WITHDRAWN = -1;

  private double[] arrivals = new double[4];
  private double[] durations = new double[arrivals.length];

  /** Stays empty until a request has an action. */
  private @Nullable Runnable[] actions = new Runnable[0];

  /** Tickets count every request ever made; they may wrap round. */
  private int head;

  private int tail;

  private int withdrawn;

  boolean isEmpty() {
    return head == tail;
  }

  /** Joins the line, and gives a ticket for {@link #withdraw}. */
  int add(double arrival, double duration, @Nullable Runnable action) {
    if (tail - head == arrivals.length) {
      grow();
    }
    int place = place(tail);
    arrivals[place] = arrival;
    durations[place] = duration;
    if (action != null) {
      if (actions.length == 0) {
        actions = new Runnable[arrivals.length];
      }
      actions[place] = action;
    }
    return tail++;
  }

  double firstArrival() {
    return arrivals[place(head)];
  }

  double firstDuration() {
    return durations[place(head)];
  }

  /** Removes the first request, and gives its action. */
  @Nullable Runnable removeFirst() {
    Runnable action = takeAction(place(head++));
    if (withdrawn > 0) {
      skipWithdrawn();
    }
    return action;
  }

  void withdraw(int ticket) {
    arrivals[place(ticket)] = WITHDRAWN;
    withdrawn++;
    takeAction(place(ticket));
    skipWithdrawn();
  }

  private @Nullable Runnable takeAction(int place) {
    if (actions.length == 0) {
      return null;
    }
    Runnable action = actions[place];
    actions[place] = null;
    return action;
  }

  private void skipWithdrawn() {
    while (withdrawn > 0 && arrivals[place(head)] == WITHDRAWN) {
      withdrawn--;
      head++;
    }
  }

  private int place(int ticket) {
    return ticket & (arrivals.length - 1);
  }

  /** With both halves alike, every ticket finds its request under the wider mask. */
  private void grow() {
    int length = arrivals.length;
    arrivals = Arrays.copyOf(arrivals, 2 * length);
    durations = Arrays.copyOf(durations, 2 * length);
    System.arraycopy(arrivals, 0, arrivals, length, length);
    System.arraycopy(durations, 0, durations, length, length);
    if (actions.length > 0) {
      Runnable[] wider = new Runnable[2 * length];
      for (int ticket = head; ticket != tail; ticket++) {
        wider[place(ticket)] = actions[ticket & (length - 1)];
      }
      actions = wider;
    }
  }
}
