package dev.repfarm.worker.builtin;

import static dev.repfarm.model.Distributions.normal;
import static dev.repfarm.model.Range.any;
import static dev.repfarm.model.Range.between;

import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Run;
import dev.repfarm.model.Tally;

/** An AR(1) series. Its input is not a control, as that would leave almost no noise. */
final class Autoregression implements Model {
  private double deviation;

  @Override
  public String help() {
    return "An autoregressive series of unit variance, one value for each unit of time, started in steady state.";
  }

  @Override
  public void build(Run run) {
    double alpha = run.number("alpha", 0.9, between(-1, 1), "Correlation of neighbouring values");
    double mean = run.number("mean", 0, any(), "Mean of the values");

    Input noise = run.input("noise", normal(0, 1)).withoutControl();
    Tally value = run.tally("value");
    double spread = Math.sqrt(1 - alpha * alpha);

    deviation = noise.next();
    run.every(
            1,
            () -> {
              value.add(mean + deviation);
              deviation = alpha * deviation + spread * noise.next();
            })
        .startingAt(0);
  }
}
