package dev.repfarm.model.kernel;

import dev.repfarm.model.Control;
import dev.repfarm.model.Distribution;
import dev.repfarm.model.Input;
import dev.repfarm.model.InterruptibleResource;
import dev.repfarm.model.Level;
import dev.repfarm.model.Parameters;
import dev.repfarm.model.Range;
import dev.repfarm.model.Rate;
import dev.repfarm.model.Recorder;
import dev.repfarm.model.Regeneration;
import dev.repfarm.model.Repetition;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Run;
import dev.repfarm.model.Tally;
import dev.repfarm.model.Timer;
import dev.repfarm.model.draws.Gauge;
import dev.repfarm.model.draws.InputProfile;
import dev.repfarm.model.draws.StatePlan;
import dev.repfarm.model.draws.StateSums;
import dev.repfarm.model.stream.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The face that a replication shows to its model. */
final class ModelRun implements Run {
  final Clock clock;
  final RecordedRows sheet;
  private final Kernel kernel;
  private final Parameters parameters;
  private final Streams streams;
  private final long number;
  private final List<Repeater> repeaters = new ArrayList<>();
  private final List<Gauge> gauges = new ArrayList<>();
  private boolean declaredEndless;
  private boolean regenerates;
  private @Nullable Regeneration cycles;

  ModelRun(Kernel kernel, Parameters parameters, Streams streams, long number, boolean squares) {
    this.kernel = kernel;
    this.parameters = parameters;
    this.streams = streams;
    this.number = number;
    clock = new Clock(kernel.mostEvents / 10);
    sheet = new RecordedRows(squares);
  }

  boolean isEndless() {
    boolean unbounded = declaredEndless;
    for (Repeater repeater : repeaters) {
      unbounded |= repeater.isUnbounded();
    }
    return unbounded && !clock.canStop();
  }

  boolean regenerates() {
    return regenerates;
  }

  void onRegeneration(Regeneration listener) {
    cycles = listener;
  }

  @Override
  public Input input(String name, Distribution distribution) {
    return input(name, distribution, false);
  }

  private Input input(String name, Distribution distribution, boolean isPrivate) {
    kernel.inputNames.declare(name);
    return sheet.addControl(
        new DrawnInput(
            name,
            distribution,
            kernel.profile(name, distribution),
            streams.open(number, name, isPrivate)));
  }

  @Override
  public Input privateInput(String name, Distribution distribution) {
    return input(name, distribution, true);
  }

  @Override
  public Control control(String name) {
    kernel.inputNames.declare(name);
    return sheet.addControl(new Deviations(name));
  }

  @Override
  public double now() {
    return clock.now();
  }

  @Override
  public void after(double delay, Runnable action) {
    clock.call(clock.now() + Clock.delay("A delay", delay), Objects.requireNonNull(action));
  }

  @Override
  public void at(double time, Runnable action) {
    clock.call(clock.future(time), Objects.requireNonNull(action));
  }

  @Override
  public Repetition every(Input gap, Runnable action) {
    return repeat(Objects.requireNonNull(gap), 0, action);
  }

  @Override
  public Repetition every(double gap, Runnable action) {
    Clock.delay("A gap", gap);
    return repeat(null, gap, action);
  }

  private Repetition repeat(@Nullable Input gaps, double fixedGap, Runnable action) {
    Repeater repeater =
        new Repeater(clock, gaps, fixedGap, kernel.exactClosing, Objects.requireNonNull(action));
    // Only those that the model is built with say whether it is endless.
    if (clock.events() == 0) {
      repeaters.add(repeater);
    }
    return repeater;
  }

  @Override
  public Timer timer(Runnable action) {
    return new Alarm(clock, Objects.requireNonNull(action));
  }

  @Override
  public Resource resource(String name, int servers) {
    return gauge(new Servers(name, servers, clock, sheet));
  }

  @Override
  public InterruptibleResource interruptible(String name, int servers) {
    return gauge(new InterruptedServers(name, servers, clock, sheet));
  }

  private <G extends Gauge> G gauge(G declared) {
    if (clock.events() == 0) {
      gauges.add(declared);
    }
    return declared;
  }

  /** From now on, weighs each draw by the resources and levels that the model was built with. */
  void weighDraws(boolean steady) {
    if (gauges.isEmpty()) {
      return;
    }
    List<DrawnInput> inputs = sheet.inputsThatControl();
    List<InputProfile> profiles = new ArrayList<>(inputs.size());
    inputs.forEach(input -> profiles.add(input.profile));
    if (StatePlan.isPossible(profiles, gauges)) {
      StateSums sums = new StateSums(kernel.plan(profiles, gauges, steady), gauges);
      for (int i = 0; i < inputs.size(); i++) {
        inputs.get(i).weighed = sums.ofInput(i);
      }
      sheet.stateSums = sums;
    }
  }

  @Override
  public Tally tally(String name) {
    return declare(name, new Accumulator.Average(name));
  }

  @Override
  public Level level(String name, double initial) {
    Level level = gauge(declare(name, new Accumulator.TimeAverage(name, clock)));
    level.set(initial);
    return level;
  }

  @Override
  public Rate rate(String name) {
    return declare(name, new Accumulator.Flow(name, clock));
  }

  private <M extends Accumulator> M declare(String name, M measure) {
    output(name, sheet.track(measure));
    return measure;
  }

  @Override
  public void output(String name, Recorder recorder) {
    if (!(recorder instanceof Accumulator measure)) {
      throw new IllegalArgumentException("The recorder of '" + name + "' must come from the run");
    }
    kernel.outputNames.declare(name);
    sheet.addOutput(name, measure);
  }

  @Override
  public void output(String name, double value) {
    Accumulator.finite(name, value);
    output(name, () -> value);
  }

  @Override
  public void output(String name, DoubleSupplier valueAtEnd) {
    kernel.outputNames.declare(name);
    sheet.addOutput(name, Objects.requireNonNull(valueAtEnd));
  }

  @Override
  public void stopAt(double time) {
    clock.stopAt(time);
  }

  @Override
  public void stopWhen(BooleanSupplier condition) {
    clock.stopWhen(Objects.requireNonNull(condition));
  }

  @Override
  public void endless() {
    declaredEndless = true;
  }

  @Override
  public Regeneration regeneration() {
    regenerates = true;
    return cycles == null ? () -> false : cycles;
  }

  @Override
  public double number(String name, double defaultValue, Range range, String help) {
    return parameters.number(name, defaultValue, range, help);
  }

  @Override
  public double number(String name, Range range, String help) {
    return parameters.number(name, range, help);
  }

  @Override
  public int integer(String name, int defaultValue, Range range, String help) {
    return parameters.integer(name, defaultValue, range, help);
  }

  @Override
  public int integer(String name, Range range, String help) {
    return parameters.integer(name, range, help);
  }

  @Override
  public double[] numbers(String name, double[] defaultValue, String help) {
    return parameters.numbers(name, defaultValue, help);
  }

  @Override
  public boolean flag(String name, boolean defaultValue, String help) {
    return parameters.flag(name, defaultValue, help);
  }

  @Override
  public String text(String name, String defaultValue, String help) {
    return parameters.text(name, defaultValue, help);
  }

  @Override
  public String choice(String name, List<String> choices, String help) {
    return parameters.choice(name, choices, help);
  }
}
