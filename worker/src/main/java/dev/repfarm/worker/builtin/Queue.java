package dev.repfarm.worker.builtin;

import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Range.atLeast;
import static dev.repfarm.model.Range.positive;

import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Regeneration;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Run;

/** The M/M/c queue. */
final class Queue implements Model {
  @Override
  public String help() {
    return "Customers arrive at random and wait in one line for any of several servers (M/M/c).";
  }

  @Override
  public void build(Run run) {
    int count = run.integer("servers", 1, atLeast(1), "Number of servers");
    double meanGap = run.number("mean_gap", 1.25, positive(), "Mean time between arrivals");
    double meanService = run.number("mean_service", 1, positive(), "Mean service time");
    int initial = run.integer("initial", 0, atLeast(0), "Customers present at time 0");

    Input gap = run.input("gap", exponential(meanGap));
    Input service = run.input("service", exponential(meanService));
    Resource servers = run.resource("servers", count);
    Regeneration arrivalFindsNobody = run.regeneration();

    for (int i = 0; i < initial; i++) {
      servers.use(service.next());
    }
    run.every(
        gap,
        () -> {
          if (servers.busy() == 0) {
            arrivalFindsNobody.mark();
          }
          servers.use(service.next());
        });

    run.output("wait", servers.waits());
    run.output("queue_length", servers.queueLength());
    run.output("utilisation", servers.utilisation());
  }
}
