package dev.repfarm.worker.network;

import dev.repfarm.model.Input;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One customer. Its random numbers go by its number and by how often it has been where it is, so
 * they are the same in a design that serves customers in another order.
 */
final class Customer {
  final RunningSource entrance;

  // Made once and kept when the object is reused, so that no event allocates.
  final Runnable onGranted = () -> desk().begin(this);
  final Runnable onServed = () -> desk().finish(this);
  final Runnable onImpatient = () -> desk().abandon(this);

  /** By station. */
  private final long[] visits;

  private @Nullable RunningStation desk;
  long number;

  /** The earlier visits to its present station, or to its source. */
  long visit;

  int classIndex;
  double entered;
  double joinedLine;

  Customer(RunningSource entrance, int stations) {
    this.entrance = entrance;
    visits = new long[stations];
  }

  /** Makes the object stand for a new customer. */
  void become(long newNumber) {
    number = newNumber;
    visit = 0;
    Arrays.fill(visits, 0);
  }

  void reach(RunningStation next, int station) {
    desk = next;
    visit = visits[station]++;
  }

  double draw(Input input) {
    return input.drawFor(number, visit);
  }

  /** Draws a length of time, of which the far tail of a normal would be negative. */
  double drawTime(Input input) {
    double time = draw(input);
    return time < 0 ? 0 : time;
  }

  private RunningStation desk() {
    return Objects.requireNonNull(desk);
  }
}
