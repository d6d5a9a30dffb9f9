package dev.repfarm.bench.ssj;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.stat.Tally;

/**
 * The built-in model {@code machine-repair} on SSJ, recording only the minor repairer's
 * utilisation.
 */
public final class SsjMachineRepair {
  private static final int PLACES = 5;
  private static final int SPARES = 2;
  private static final double WARMUP = 1000;
  private static final double LENGTH = 200_000;
  private static final int FEWEST_REPLICATIONS = 100;

  private final Simulator simulator = new Simulator();
  private final RandomStream stream;
  private final Deque<Failure> emptyPlaces = new ArrayDeque<>();
  private final Station major;
  private final Station minor;
  private final Station inspection;
  private final Accumulate minorBusy;
  private int spares = SPARES;

  private SsjMachineRepair(RandomStream stream) {
    this.stream = stream;
    simulator.init(new DoublyLinked());
    minorBusy = new Accumulate(simulator);
    major = new Station(1.5);
    minor = new Station(1);
    inspection = new Station(0.5);
  }

  /**
   * Takes the generator, the threads and the half-width to reach at 95%. Prints the mean and the
   * half-width.
   */
  public static void main(String[] arguments) throws InterruptedException {
    double goal = Double.parseDouble(arguments[2]);
    Tally results = new Tally();
    List<Thread> threads = new ArrayList<>();
    for (int i = Integer.parseInt(arguments[1]); i > 0; i--) {
      RandomStream stream = Generators.open(arguments[0]);
      threads.add(new Thread(() -> replicateUntil(goal, stream, results)));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    System.out.println(results.average() + " " + halfWidth(results));
  }

  private static void replicateUntil(double goal, RandomStream stream, Tally results) {
    while (true) {
      double utilisation = new SsjMachineRepair(stream).run();
      synchronized (results) {
        results.add(utilisation);
        if (results.numberObs() >= FEWEST_REPLICATIONS && halfWidth(results) <= goal) {
          return;
        }
      }
    }
  }

  private static double halfWidth(Tally results) {
    double[] centreAndRadius = new double[2];
    results.confidenceIntervalStudent(0.95, centreAndRadius);
    return centreAndRadius[1];
  }

  private double run() {
    for (int i = 0; i < PLACES; i++) {
      new Failure().start();
    }
    at(WARMUP, () -> minorBusy.init(minorBusy.getLastValue()));
    at(LENGTH, simulator::stop);
    simulator.start();
    return minorBusy.average();
  }

  private void at(double time, Runnable action) {
    new Event(simulator) {
      @Override
      public void actions() {
        action.run();
      }
    }.schedule(time);
  }

  private final class Failure extends Event {
    Failure() {
      super(simulator);
    }

    void start() {
      schedule(ExponentialGen.nextDouble(stream, 0.1));
    }

    @Override
    public void actions() {
      if (spares > 0) {
        spares--;
        start();
      } else {
        emptyPlaces.push(this);
      }
      (stream.nextDouble() < 0.25 ? major : minor).receive();
    }
  }

  /** One server; as an event, the end of its service. */
  private final class Station extends Event {
    private final double rate;
    private int present;

    Station(double mean) {
      super(simulator);
      rate = 1 / mean;
    }

    void receive() {
      if (present++ == 0) {
        schedule(ExponentialGen.nextDouble(stream, rate));
        record(1);
      }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // there is one of each station
    public void actions() {
      if (--present > 0) {
        schedule(ExponentialGen.nextDouble(stream, rate));
      } else {
        record(0);
      }
      if (this != inspection) {
        inspection.receive();
      } else if (stream.nextDouble() >= 0.9) {
        minor.receive();
      } else if (emptyPlaces.isEmpty()) {
        spares++;
      } else {
        emptyPlaces.pop().start();
      }
    }

    @SuppressWarnings("ReferenceEquality")
    private void record(double busy) {
      if (this == minor) {
        minorBusy.update(busy);
      }
    }
  }
}
