package dev.repfarm.model;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * One replication, as its model sees it: parameters, random inputs, a clock, and outputs. Seeds,
 * sampling, the warm-up and batches are applied from outside.
 *
 * <p>Events at the same time happen in the order in which they were scheduled. The run ends when no
 * event is left, unless {@link #stopAt}, {@link #stopWhen} or the study's run length ends it first.
 * A run and all that it hands out belong to one thread.
 */
public interface Run extends Parameters {
  /**
   * Declares a source of randomness. Its numbers depend on its name alone, and on no other input,
   * so give each purpose an input of its own. It also serves as a control of the same name.
   */
  Input input(String name, Distribution distribution);

  /** Declares an input whose numbers differ between designs even under common random numbers. */
  Input privateInput(String name, Distribution distribution);

  /** Declares a control of the model's own, beside those that the inputs give. */
  Control control(String name);

  /** The simulated time, which starts at 0. */
  double now();

  /** Schedules an action to happen once, after a delay of 0 or more. */
  void after(double delay, Runnable action);

  /** Schedules an action to happen once, at a time that is not in the past. */
  void at(double time, Runnable action);

  /**
   * Repeats an action, with a fresh draw for each gap and one gap before the first time. Unless it
   * is bounded, or the run has a way to stop, this makes the model {@link #endless}.
   */
  Repetition every(Input gap, Runnable action);

  /** Repeats an action at a fixed gap, like {@link #every(Input, Runnable)}. */
  Repetition every(double gap, Runnable action);

  /** Makes a timer, for an action that may have to be put off or called off. */
  Timer timer(Runnable action);

  /** Makes a group of identical servers with a waiting line. The name appears in messages. */
  Resource resource(String name, int servers);

  /** Makes a resource that can be given breakdowns, or priorities that interrupt a service. */
  InterruptibleResource interruptible(String name, int servers);

  /** Declares an output that is the average of the values added to it. */
  Tally tally(String name);

  /** Declares an output that is the average over time of a quantity with this first value. */
  Level level(String name, double initial);

  /** Declares an output that is an amount for each unit of time. */
  Rate rate(String name);

  /** Declares what a resource records as an output. */
  void output(String name, Recorder recorder);

  /** Declares an output that is one number for the whole replication. */
  default void output(String name, double value) {
    output(name, () -> value);
  }

  /**
   * Declares an output that is one number, computed when the replication ends. No warm-up or batch
   * can be cut from such a number: for steady state, use a tally, a level or a rate.
   */
  void output(String name, DoubleSupplier valueAtEnd);

  /** Ends the run at this time. Events at exactly this time do not happen. */
  void stopAt(double time);

  /** Ends the run after the first event that leaves the condition true. */
  void stopWhen(BooleanSupplier condition);

  /**
   * Declares that events never run out, so that a study estimates the steady state and sets the run
   * length. It is implied by an unbounded {@link #every(Input, Runnable)}.
   */
  void endless();

  /** Declares that the model can tell when it starts afresh, as the regenerative method needs. */
  Regeneration regeneration();
}
