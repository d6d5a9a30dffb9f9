package dev.repfarm.worker.network;

import dev.repfarm.model.Input;
import dev.repfarm.worker.network.definition.Source;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source as it runs. */
abstract class RunningSource {
  final RunningNetwork floor;
  final Source source;
  final Input gap;

  /** Nobody enters at or after this time. */
  final double closing;

  private final int index;
  private final int sources;
  private final int[] classIndices;
  private final @Nullable Input classChoice;
  private final Destination first;

  RunningSource(RunningNetwork floor, int index, double closing, Routing routes) {
    this.closing = closing;
    this.floor = floor;
    this.index = index;
    sources = floor.network.sources().size();
    source = floor.network.sources().get(index);
    gap = floor.run.input(source.name() + (source.isClosed() ? ".think" : ".gap"), source.gap());
    List<String> classes = source.classes().names();
    classIndices = new int[classes.size()];
    Arrays.setAll(classIndices, i -> floor.classes.indexOf(classes.get(i)));
    classChoice =
        classes.size() > 1
            ? floor.run.input(source.name() + ".class", source.classes().position())
            : null;
    first = routes.afterService(source.name() + ".to", source.to());
  }

  /** Schedules the first customers. The day lasts at least until the source closes. */
  final void open() {
    if (source.until() < Double.POSITIVE_INFINITY) {
      floor.expect();
      floor.run.at(source.until(), floor::expectNoMore);
    }
    if (source.until() > 0) {
      start();
    }
  }

  abstract void start();

  /** Receives a customer of this source who has left the network. */
  abstract void takeBack(Customer customer);

  /** Replaces the exponential gaps that are under way, while the network is empty. */
  abstract void drawAfresh();

  /**
   * Numbers this source's customers apart from all others, whatever the order of their arrivals.
   */
  final long number(long customersBefore) {
    return customersBefore * sources + index;
  }

  final void admit(Customer customer) {
    floor.enter(customer);
    customer.classIndex = classIndices[classChoice == null ? 0 : (int) customer.draw(classChoice)];
    first.receive(customer);
  }
}
