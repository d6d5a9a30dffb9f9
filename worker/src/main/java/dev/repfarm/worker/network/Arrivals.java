package dev.repfarm.worker.network;

import dev.repfarm.model.Timer;
import dev.repfarm.worker.network.definition.Steps;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * An open source. Under a rate it inverts the cumulative rate, so each customer takes one uniform.
 */
final class Arrivals extends RunningSource {
  private final Timer timer;
  private final Deque<Customer> spares = new ArrayDeque<>();
  private long sent;
  private double area;

  Arrivals(RunningNetwork floor, int index, double closing, Routing routes) {
    super(floor, index, closing, routes);
    timer = floor.run.timer(this::arrive);
    Steps rate = source.rate();
    area = rate == null ? 0 : rate.areaAt(floor.phase);
  }

  @Override
  void start() {
    floor.expect();
    scheduleNext();
  }

  private void arrive() {
    Customer customer = spares.pollLast();
    if (customer == null) {
      customer = new Customer(this, floor.network.stations().size());
    }
    customer.become(number(sent++));
    admit(customer);
    scheduleNext();
  }

  private void scheduleNext() {
    double delay = sent < source.limit() ? nextDelay() : Double.POSITIVE_INFINITY;
    if (floor.run.now() + delay < closing) {
      timer.start(delay);
    } else {
      floor.expectNoMore();
    }
  }

  private double nextDelay() {
    double delay = gap.next();
    Steps rate = source.rate();
    if (rate != null && rate.varies()) {
      area += delay;
      delay = rate.timeAtArea(area) - floor.phase - floor.run.now();
    } else if (rate != null) {
      delay /= rate.value(0);
    }
    return delay < 0 ? 0 : delay;
  }

  @Override
  void takeBack(Customer customer) {
    spares.addLast(customer);
  }

  @Override
  void drawAfresh() {
    if (timer.isRunning()) {
      scheduleNext();
    }
  }
}
