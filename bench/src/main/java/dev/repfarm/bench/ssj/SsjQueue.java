package dev.repfarm.bench.ssj;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.*;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.stat.Tally;

/**
 * The built-in model {@code queue} on SSJ, recording the same three outputs and reusing its events.
 */
public final class SsjQueue {
  public static final String DEFAULT_LIST = "SplayTree";

  private static final Map<String, Supplier<EventList>> LISTS =
      Map.of(
          DEFAULT_LIST,
          SplayTree::new,
          "DoublyLinked",
          DoublyLinked::new,
          "BinaryTree",
          BinaryTree::new,
          "Henriksen",
          Henriksen::new,
          "RedblackTree",
          RedblackTree::new);

  private final Simulator simulator = new Simulator();
  private final Deque<Customer> line = new ArrayDeque<>();
  private final Deque<Server> idle = new ArrayDeque<>();
  private final Tally waits = new Tally();
  private final Accumulate queueLength;
  private final Accumulate busy;
  private final int servers;
  private final RandomVariateGen gap;
  private final RandomVariateGen service;

  private record Customer(double arrived, double service) {}

  private SsjQueue(EventList list, int servers, RandomVariateGen gap, RandomVariateGen service) {
    simulator.init(list);
    queueLength = new Accumulate(simulator);
    busy = new Accumulate(simulator);
    this.servers = servers;
    this.gap = gap;
    this.service = service;
  }

  public static Set<String> eventLists() {
    return new TreeSet<>(LISTS.keySet());
  }

  /**
   * Takes the generator, event list, servers, mean gap, run length and replications. Prints the
   * mean wait, queue length and utilisation, and the seconds that the quickest replication took.
   */
  public static void main(String[] arguments) {
    int servers = Integer.parseInt(arguments[2]);
    RandomVariateGen gap =
        new ExponentialGen(Generators.open(arguments[0]), 1 / Double.parseDouble(arguments[3]));
    RandomVariateGen service = new ExponentialGen(Generators.open(arguments[0]), 1);
    Tally wait = new Tally();
    Tally length = new Tally();
    Tally utilisation = new Tally();
    long quickest = Long.MAX_VALUE;
    for (int left = Integer.parseInt(arguments[5]); left > 0; left--) {
      long start = System.nanoTime();
      SsjQueue queue =
          new SsjQueue(
              Objects.requireNonNull(LISTS.get(arguments[1])).get(), servers, gap, service);
      queue.run(Double.parseDouble(arguments[4]));
      wait.add(queue.waits.average());
      length.add(queue.queueLength.average());
      utilisation.add(queue.busy.average() / servers);
      quickest = Math.min(quickest, System.nanoTime() - start);
    }
    System.out.println(
        wait.average()
            + " "
            + length.average()
            + " "
            + utilisation.average()
            + " "
            + quickest / 1e9);
  }

  private void run(double length) {
    for (int i = 0; i < servers; i++) {
      idle.push(new Server());
    }
    new Arrival().schedule(gap.nextDouble());
    new Event(simulator) {
      @Override
      public void actions() {
        simulator.stop();
      }
    }.schedule(length);
    simulator.start();
  }

  private final class Arrival extends Event {
    Arrival() {
      super(simulator);
    }

    @Override
    public void actions() {
      schedule(gap.nextDouble());
      if (idle.isEmpty()) {
        line.add(new Customer(simulator.time(), service.nextDouble()));
        queueLength.update(line.size());
      } else {
        waits.add(0);
        idle.pop().schedule(service.nextDouble());
        busy.update(servers - idle.size());
      }
    }
  }

  private final class Server extends Event {
    Server() {
      super(simulator);
    }

    @Override
    public void actions() {
      Customer next = line.poll();
      if (next == null) {
        idle.push(this);
        busy.update(servers - idle.size());
      } else {
        queueLength.update(line.size());
        waits.add(simulator.time() - next.arrived());
        schedule(next.service());
      }
    }
  }
}
