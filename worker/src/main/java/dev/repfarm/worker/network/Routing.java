package dev.repfarm.worker.network;

import dev.repfarm.model.Distributions;
import dev.repfarm.model.Input;
import dev.repfarm.worker.network.definition.ByClass;
import dev.repfarm.worker.network.definition.Route;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Makes the destinations that routes stand for. Each random choice is an input, and so a control.
 */
final class Routing {
  private final RunningNetwork floor;
  private final Map<String, RunningStation> desks;

  Routing(RunningNetwork floor, Map<String, RunningStation> desks) {
    this.floor = floor;
    this.desks = desks;
  }

  Destination afterService(String name, ByClass<Route> routes) {
    return byClass(name, routes, floor::leaveServed);
  }

  /** Those who go straight to the exit from here are lost, and count in no throughput. */
  Destination withoutService(String name, ByClass<Route> routes) {
    return byClass(name, routes, floor::leave);
  }

  private Destination byClass(String name, ByClass<Route> routes, Destination exit) {
    List<Optional<Destination>> chosen =
        floor.forEachClass(name, routes, (input, route) -> make(input, route, exit));
    // The definition was checked: a class with no route never comes this way.
    Destination[] byClass = new Destination[chosen.size()];
    Arrays.setAll(byClass, i -> chosen.get(i).orElse(exit));
    return byClass.length == 1
        ? byClass[0]
        : customer -> byClass[customer.classIndex].receive(customer);
  }

  private Destination make(String name, Route route, Destination exit) {
    if (!(route instanceof Route.ByChance chance)) {
      RunningStation[] choices =
          route.possible().stream().map(desks::get).toArray(RunningStation[]::new);
      Input tie = floor.run.input(name, Distributions.uniform(0, 1)).withoutControl();
      return customer -> shortest(choices, customer, tie).receive(customer);
    }
    List<String> names = chance.shares().names();
    Destination[] choices = new Destination[names.size()];
    Arrays.setAll(
        choices, i -> Objects.<Destination>requireNonNullElse(desks.get(names.get(i)), exit));
    if (choices.length == 1) {
      return choices[0];
    }
    Input choice = floor.run.input(name, chance.shares().position());
    return customer -> choices[(int) customer.draw(choice)].receive(customer);
  }

  private static RunningStation shortest(RunningStation[] choices, Customer customer, Input tie) {
    long least = Long.MAX_VALUE;
    int tied = 0;
    for (RunningStation desk : choices) {
      long backlog = desk.backlog(customer);
      if (backlog < least) {
        least = backlog;
        tied = 0;
      }
      tied += backlog == least ? 1 : 0;
    }
    int skip = tied == 1 ? 0 : (int) (customer.draw(tie) * tied);
    int at = 0;
    while (choices[at].backlog(customer) != least || skip-- > 0) {
      at++;
    }
    return choices[at];
  }
}
