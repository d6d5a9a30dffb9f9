package dev.repfarm.worker.network;

import dev.repfarm.model.Distributions;
import dev.repfarm.model.Rate;
import dev.repfarm.model.Regeneration;
import dev.repfarm.model.Run;
import dev.repfarm.model.Timer;
import dev.repfarm.worker.network.definition.ByClass;
import dev.repfarm.worker.network.definition.Network;
import dev.repfarm.worker.network.definition.Source;
import dev.repfarm.worker.network.definition.Station;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What belongs to a running network as a whole: who is in it, when it starts afresh, when it ends.
 */
final class RunningNetwork {
  final Run run;
  final Network network;
  final List<String> classes;

  /**
   * How far into its period the network is at time 0. An endless one starts at a random point, or
   * every run that is not a whole number of periods would favour the same part of it.
   */
  final double phase;

  private final List<RunningSource> entrances = new ArrayList<>();
  private final List<Timer> shiftChanges = new ArrayList<>();
  private final @Nullable ClassTally timeInSystem;
  private final @Nullable Rate throughput;

  /** With one open source, whatever its gaps, an arrival that finds nobody starts afresh. */
  private @Nullable Regeneration onArrivalToEmpty;

  /** With sources that have no memory, so does the departure that leaves nobody. */
  private @Nullable Regeneration onEmptied;

  private int present;

  /** How many things may yet bring a customer, or keep the doors open. */
  private int expected;

  RunningNetwork(Run run, Network network) {
    this.run = run;
    this.network = network;
    classes = List.copyOf(network.priorities().keySet());
    phase =
        network.isEndless() && network.period() < Double.POSITIVE_INFINITY
            ? run.input("phase", Distributions.uniform(0, network.period())).withoutControl().next()
            : 0;
    timeInSystem = network.hasExit() ? new ClassTally(run, "time_in_system", classes) : null;
    throughput = network.hasExit() ? run.rate("throughput") : null;
  }

  void add(RunningSource entrance) {
    entrances.add(entrance);
  }

  void addShiftChange(Timer timer) {
    shiftChanges.add(timer);
  }

  void open() {
    if (network.stopAt() < Double.POSITIVE_INFINITY) {
      run.stopAt(network.stopAt());
      expect();
    } else if (network.isEndless()) {
      run.endless();
      findRegeneration();
    }
    expect();
    entrances.forEach(RunningSource::open);
    expectNoMore();
  }

  private void findRegeneration() {
    List<Source> sources = network.sources().stream().filter(source -> source.until() > 0).toList();
    boolean isSteady =
        network.hasExit()
            && shiftChanges.isEmpty()
            && network.stations().values().stream().noneMatch(Station::breaksDown)
            && sources.stream()
                .allMatch(
                    source ->
                        source.isEndless() && (source.rate() == null || !source.rate().varies()));
    if (isSteady && sources.size() == 1 && !sources.get(0).isClosed()) {
      onArrivalToEmpty = run.regeneration();
    } else if (isSteady && sources.stream().allMatch(Source::exponential)) {
      onEmptied = run.regeneration();
    }
  }

  /**
   * Makes one thing for each setting, and lists for each class the one that applies to it, if any.
   */
  <S, T> List<Optional<T>> forEachClass(
      String name, ByClass<S> setting, BiFunction<String, S, T> maker) {
    Map<String, T> made = new HashMap<>();
    setting
        .settings()
        .forEach(
            (key, value) ->
                made.put(key, maker.apply(key.isEmpty() ? name : name + "." + key, value)));
    ByClass<T> byClass = new ByClass<>(made);
    List<Optional<T>> listed = new ArrayList<>(classes.size());
    for (String className : classes) {
      listed.add(Optional.ofNullable(byClass.of(className)));
    }
    return listed;
  }

  void expect() {
    expected++;
  }

  void expectNoMore() {
    expected--;
    endIfOver();
  }

  /** Call it before drawing anything for the customer. */
  void enter(Customer customer) {
    if (onArrivalToEmpty != null && present == 0) {
      onArrivalToEmpty.mark();
    }
    present++;
    customer.entered = run.now();
  }

  void leaveServed(Customer customer) {
    if (timeInSystem != null && throughput != null) {
      timeInSystem.add(customer, run.now() - customer.entered);
      throughput.add(1);
    }
    leave(customer);
  }

  void leave(Customer customer) {
    customer.entrance.takeBack(customer);
    if (--present == 0) {
      if (onEmptied != null && onEmptied.mark()) {
        entrances.forEach(RunningSource::drawAfresh);
      }
      endIfOver();
    }
  }

  /** Changes of shift would otherwise keep an empty network running. */
  private void endIfOver() {
    if (expected == 0 && present == 0) {
      shiftChanges.forEach(Timer::cancel);
    }
  }
}
