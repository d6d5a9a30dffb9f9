package dev.repfarm.worker.builtin;

import static dev.repfarm.model.Distributions.constant;
import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Range.atLeast;
import static dev.repfarm.model.Range.positive;

import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Run;
import java.util.List;

/** Gaver's example: Lindley's recursion for the waits at one server, with no event list. */
final class Lindley implements Model {
  @Override
  public String help() {
    return "The wait of one numbered customer at a single server that starts empty.";
  }

  @Override
  public void build(Run run) {
    int customer = run.integer("customer", 200, atLeast(1), "Whose wait to report, counted from 1");
    String arrivals =
        run.choice(
            "arrivals", List.of("regular", "poisson"), "How customers arrive; the mean gap is 1");
    double meanService = run.number("mean_service", 10.0 / 9, positive(), "Mean service time");

    Input service = run.input("service", exponential(meanService));
    Input gap = run.input("gap", arrivals.equals("poisson") ? exponential(1) : constant(1));

    double wait = 0;
    double walk = 0;
    for (int ahead = 1; ahead < customer; ahead++) {
      double step = service.next() - gap.next();
      wait = Math.max(0, wait + step);
      walk += step;
    }

    run.output("wait", wait);
    run.control("walk").add(walk - (customer - 1) * (meanService - 1));
  }
}
