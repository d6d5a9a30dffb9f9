package dev.repfarm.worker.builtin;

import static dev.repfarm.model.Distributions.normal;
import static dev.repfarm.model.Range.any;
import static dev.repfarm.model.Range.atLeast;
import static dev.repfarm.model.Range.between;

import dev.repfarm.model.Model;
import dev.repfarm.model.Run;

/** One normal value. Its inputs are not controls, as they would leave no noise at all. */
final class NormalValue implements Model {
  @Override
  public String help() {
    return "One normal value, with a chosen correlation between designs, for trying procedures.";
  }

  @Override
  public void build(Run run) {
    double mean = run.number("mean", 0, any(), "Mean of the value");
    double sd = run.number("sd", 1, atLeast(0), "Standard deviation of the value");
    double correlation =
        run.number(
            "correlation",
            0,
            between(0, 1),
            "Correlation between designs under common random numbers");

    double shared = run.input("shared", normal(0, 1)).withoutControl().next();
    double own = run.privateInput("own", normal(0, 1)).withoutControl().next();

    run.output(
        "value", mean + sd * (Math.sqrt(correlation) * shared + Math.sqrt(1 - correlation) * own));
  }
}
