package dev.repfarm.worker.network;

import dev.repfarm.model.Input;
import dev.repfarm.model.InterruptibleResource;
import dev.repfarm.model.Level;
import dev.repfarm.model.Line;
import dev.repfarm.model.Rate;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Run;
import dev.repfarm.model.Timer;
import dev.repfarm.worker.network.definition.Interruptions;
import dev.repfarm.worker.network.definition.Source;
import dev.repfarm.worker.network.definition.Station;
import dev.repfarm.worker.network.definition.Steps;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A station as it runs. */
final class RunningStation implements Destination {
  private final RunningNetwork floor;
  private final Run run;
  private final Station station;
  private final int index;
  private final Resource servers;

  /** The same servers, where their services can be interrupted. */
  private final @Nullable InterruptibleResource interruptible;

  private final int waitingRoom;
  private final double targetWait;

  /** Whether anything has to be done at the moment when a service begins. */
  private final boolean watchesWaits;

  // By class.
  private final int[] priorities;
  private final Line[] lines;
  private final @Nullable Input[] services;
  private final @Nullable Input[] patiences;

  // Each is null where the station has no such output.
  private @Nullable ClassTally waits;
  private @Nullable ClassTally blocked;
  private @Nullable ClassTally abandoned;
  private @Nullable ClassTally serviceLevel;
  private @Nullable Level present;
  private @Nullable Rate throughput;

  private Destination next = customer -> {};
  private Destination whenFull = next;
  private Destination whenImpatient = next;

  RunningStation(RunningNetwork floor, Station station, int index) {
    this.floor = floor;
    this.station = station;
    this.index = index;
    run = floor.run;
    waitingRoom = Objects.requireNonNullElse(station.waitingRoom(), Integer.MAX_VALUE);
    targetWait = Objects.requireNonNullElse(station.targetWait(), 0.0);
    Steps shifts = station.servers();
    int count = shifts == null ? Integer.MAX_VALUE : Math.max(1, (int) shifts.value(0));
    Interruptions interruptions = station.interruptions();
    interruptible = interruptions == null ? null : interruptible(interruptions, count);
    servers = interruptible != null ? interruptible : run.resource(station.name(), count);
    if (shifts != null && (shifts.varies() || shifts.value(0) == 0)) {
      new Roster(shifts).change();
    }
    priorities = new int[floor.classes.size()];
    Arrays.setAll(
        priorities,
        i ->
            station.byPriority()
                ? floor.network.priorities().getOrDefault(floor.classes.get(i), 0)
                : 0);
    lines = new Line[priorities.length];
    Arrays.setAll(lines, i -> servers.priority(priorities[i]));
    services = inputs(floor.forEachClass(name("service"), station.service(), run::input));
    patiences = inputs(floor.forEachClass(name("patience"), station.patience(), run::input));
    watchesWaits =
        shifts != null
            && (lines.length > 1
                || interruptible != null
                || station.waitingRoom() != null
                || hasPatience()
                || station.targetWait() != null);
    declareOutputs();
  }

  private InterruptibleResource interruptible(Interruptions interruptions, int count) {
    InterruptibleResource made = run.interruptible(station.name(), count);
    if (interruptions.preemptive()) {
      made.preemptive();
    }
    if (interruptions.restarts()) {
      made.restarting();
    }
    Interruptions.Failures failures = interruptions.breakdowns();
    if (failures == null) {
      return made;
    }
    Input up = run.input(name("up"), failures.up());
    Input repair = run.input(name("repair"), failures.repair());
    return failures.byWear() ? made.wearingOut(up, repair) : made.breakingDown(up, repair);
  }

  private static @Nullable Input[] inputs(List<Optional<Input>> listed) {
    @Nullable Input[] inputs = new Input[listed.size()];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = listed.get(i).orElse(null);
    }
    return inputs;
  }

  private boolean hasPatience() {
    return !station.patience().settings().isEmpty();
  }

  private void declareOutputs() {
    if (station.servers() == null) {
      present = run.level(name("present"), 0);
    } else {
      if (watchesWaits) {
        waits = tally("wait");
      } else {
        run.output(name("wait"), servers.waits());
      }
      run.output(name("queue_length"), servers.queueLength());
      run.output(name("utilisation"), servers.utilisation());
    }
    if (interruptible != null && station.breaksDown()) {
      run.output(name("availability"), interruptible.availability());
    }
    blocked = station.waitingRoom() == null ? null : tally("blocked");
    abandoned = hasPatience() ? tally("abandoned") : null;
    serviceLevel = station.targetWait() == null ? null : tally("service_level");
    if (floor.network.sources().stream().anyMatch(Source::isClosed)) {
      throughput = run.rate(name("throughput"));
    }
  }

  private ClassTally tally(String output) {
    return new ClassTally(run, name(output), floor.classes);
  }

  private String name(String part) {
    return station.name() + "." + part;
  }

  /** Sets where customers go from here, once every desk exists. */
  void connect(Routing routes) {
    next = routes.afterService(name("to"), station.to());
    if (station.waitingRoom() != null) {
      whenFull = routes.withoutService(name("when_full"), station.whenFull());
    }
    if (hasPatience()) {
      whenImpatient = routes.withoutService(name("when_impatient"), station.whenImpatient());
    }
  }

  /**
   * Those present less the working servers, and so below 0 while any is free; a full station is the
   * worst.
   */
  long backlog(Customer customer) {
    int broken = interruptible == null ? 0 : interruptible.broken();
    return isFullFor(customer)
        ? Long.MAX_VALUE
        : (long) servers.waiting() + servers.busy() + broken - servers.servers();
  }

  private boolean isFullFor(Customer customer) {
    return servers.waiting() >= waitingRoom && !servesAtOnce(customer);
  }

  private boolean servesAtOnce(Customer customer) {
    return interruptible == null
        ? servers.busy() < servers.servers()
        : interruptible.servesAtOnce(priorities[customer.classIndex]);
  }

  @Override
  public void receive(Customer customer) {
    customer.reach(this, index);
    if (watchesWaits) {
      join(customer);
      return;
    }
    if (present != null) {
      present.add(1);
    }
    servers.use(serviceTime(customer), customer.onServed);
  }

  private void join(Customer customer) {
    if (isFullFor(customer)) {
      recordFate(customer, 1, 0, 0);
      whenFull.receive(customer);
      return;
    }
    customer.joinedLine = run.now();
    Line line = lines[customer.classIndex];
    Input patience = patiences[customer.classIndex];
    if (patience == null || servesAtOnce(customer)) {
      line.acquire(customer.onGranted);
    } else {
      line.acquire(customer.onGranted, customer.drawTime(patience), customer.onImpatient);
    }
  }

  void begin(Customer customer) {
    double wait = run.now() - customer.joinedLine;
    record(waits, customer, wait);
    recordFate(customer, 0, 0, wait <= targetWait ? 1 : 0);
    if (interruptible == null) {
      run.after(serviceTime(customer), customer.onServed);
    } else {
      interruptible.serve(serviceTime(customer), customer.onServed);
    }
  }

  void abandon(Customer customer) {
    recordFate(customer, 0, 1, 0);
    whenImpatient.receive(customer);
  }

  void finish(Customer customer) {
    if (watchesWaits && interruptible == null) {
      servers.release();
    } else if (present != null) {
      present.add(-1);
    }
    if (throughput != null) {
      throughput.add(1);
    }
    next.receive(customer);
  }

  private double serviceTime(Customer customer) {
    return customer.drawTime(Objects.requireNonNull(services[customer.classIndex]));
  }

  /** Every arrival counts once in all three shares, at the moment when its fate is known. */
  private void recordFate(Customer customer, double wasBlocked, double gaveUp, double wasInTime) {
    record(blocked, customer, wasBlocked);
    record(abandoned, customer, gaveUp);
    record(serviceLevel, customer, wasInTime);
  }

  private static void record(@Nullable ClassTally tally, Customer customer, double value) {
    if (tally != null) {
      tally.add(customer, value);
    }
  }

  /** Changes the number of servers at each step of the shifts. */
  private final class Roster {
    private final Steps shifts;
    private final Timer timer = run.timer(this::change);
    private long step;

    Roster(Steps shifts) {
      this.shifts = shifts;
      step = shifts.stepAt(floor.phase);
      floor.addShiftChange(timer);
    }

    void change() {
      servers.setServers((int) shifts.value(step++));
      timer.start(Math.max(0, shifts.start(step) - floor.phase - run.now()));
    }
  }
}
