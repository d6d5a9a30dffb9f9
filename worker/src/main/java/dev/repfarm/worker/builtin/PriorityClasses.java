package dev.repfarm.worker.builtin;

import static dev.repfarm.model.Distributions.discrete;
import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Range.positive;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.Input;
import dev.repfarm.model.Line;
import dev.repfarm.model.Model;
import dev.repfarm.model.Regeneration;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Run;

/** Five classes at one server, for estimating several outputs at once. */
final class PriorityClasses implements Model {
  private static final int CLASSES = 5;
  private static final Distribution ANY_CLASS = discrete(1, 1, 1, 1, 1);

  @Override
  public String help() {
    return "One server takes five classes of customer in order of priority, without preemption.";
  }

  @Override
  public void build(Run run) {
    double rate =
        run.number("rate", 0.15, positive(), "Arrivals of each class for each unit of time");

    // One merged stream of arrivals, so that no gap drawn in one cycle reaches into the next.
    Input gap = run.input("gap", exponential(1 / (CLASSES * rate)));
    Input customerClass = run.input("class", ANY_CLASS);
    Input service = run.input("service", exponential(1));
    Resource server = run.resource("server", 1);
    Regeneration arrivalFindsNobody = run.regeneration();

    Line[] lines = new Line[CLASSES];
    for (int c = 0; c < CLASSES; c++) {
      lines[c] = server.priority(c);
      run.output("wait_" + (c + 1), lines[c].waits());
    }
    run.every(
        gap,
        () -> {
          if (server.busy() == 0) {
            arrivalFindsNobody.mark();
          }
          lines[customerClass.nextInt()].use(service.next());
        });
  }
}
