import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Distributions.lognormal;

import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Run;

/** Through one day, customers come at random and wait in one line for any of the clerks. */
public final class Shop implements Model {
  @Override
  public void build(Run run) {
    // A study's designs set parameters by these names. The second argument is the default.
    Resource clerks = run.resource("clerks", run.integer("clerks", 2));

    // Give each source of randomness an input of its own, and use no other generator.
    Input gap = run.input("gap", exponential(run.number("mean_gap", 2)));
    Input service = run.input("service", lognormal(run.number("mean_service", 3), 1));

    run.every(gap, () -> clerks.use(service.next()));
    run.stopAt(run.number("minutes_open", 480));

    run.output("wait", clerks.waits());
    run.output("utilisation", clerks.utilisation());
  }
}
