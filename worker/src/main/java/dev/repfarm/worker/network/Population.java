package dev.repfarm.worker.network;

import dev.repfarm.model.Timer;
import java.util.ArrayList;
import java.util.List;

/** A closed source: each of its customers thinks, passes through the network, and starts again. */
final class Population extends RunningSource {
  private final List<Member> members = new ArrayList<>();

  Population(RunningNetwork floor, int index, double closing, Routing routes) {
    super(floor, index, closing, routes);
  }

  @Override
  void start() {
    for (int i = 0; i < source.population(); i++) {
      floor.expect();
      members.add(new Member(number(i)));
    }
    drawAfresh();
  }

  @Override
  void takeBack(Customer customer) {
    members.get((int) (customer.number / floor.network.sources().size())).think();
  }

  @Override
  void drawAfresh() {
    members.forEach(Member::think);
  }

  private final class Member {
    private final Customer customer =
        new Customer(Population.this, floor.network.stations().size());
    private final Timer timer = floor.run.timer(() -> admit(customer));
    private long thoughts;

    Member(long number) {
      customer.become(number);
    }

    void think() {
      customer.visit = thoughts++;
      double delay = customer.drawTime(gap);
      if (floor.run.now() + delay < closing) {
        timer.start(delay);
      } else {
        floor.expectNoMore();
      }
    }
  }
}
