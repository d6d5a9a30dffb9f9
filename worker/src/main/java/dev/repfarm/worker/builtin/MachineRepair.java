package dev.repfarm.worker.builtin;

import static dev.repfarm.model.Distributions.bernoulli;
import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Range.atLeast;
import static dev.repfarm.model.Range.between;
import static dev.repfarm.model.Range.positive;

import dev.repfarm.model.Input;
import dev.repfarm.model.Level;
import dev.repfarm.model.Model;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Run;

/** The closed repair shop on which Añonuevo and Nelson tried batch means with controls. */
final class MachineRepair implements Model {
  @Override
  public String help() {
    return "Machines fail, get a major or a minor repair, are inspected, and return or become spares.";
  }

  @Override
  public void build(Run run) {
    run.endless();
    new Shop(run).open();
  }

  private static final class Shop {
    private final Run run;
    private final int places;
    private final int spares;
    private final Input life;
    private final Input needsMajor;
    private final Input majorTime;
    private final Input minorTime;
    private final Input inspectionTime;
    private final Input passes;
    private final Level operating;
    private final Level idleSpares;
    private final Resource major;
    private final Resource minor;
    private final Resource inspection;

    // Made once, so that no event allocates.
    private final Runnable onFailure = this::fail;
    private final Runnable onRepaired = this::inspect;
    private final Runnable onInspected = this::passOrRepairAgain;

    Shop(Run run) {
      this.run = run;
      places = run.integer("operating", 5, atLeast(1), "Machines that run when none is lacking");
      spares = run.integer("spares", 2, atLeast(0), "Spare machines");
      life = time(run, "life", 10, "Mean time to failure");
      needsMajor = chance(run, "needs_major", "p_major", 0.25, "Chance that a repair is major");
      majorTime = time(run, "major", 1.5, "Mean time of a major repair");
      minorTime = time(run, "minor", 1, "Mean time of a minor repair");
      inspectionTime = time(run, "inspection", 0.5, "Mean time of an inspection");
      passes = chance(run, "passes", "p_pass", 0.9, "Chance of passing an inspection");

      operating = run.level("operating", 0);
      idleSpares = run.level("idle_spares", 0);
      major = run.resource("major", 1);
      minor = run.resource("minor", 1);
      inspection = run.resource("inspection", 1);
      run.output("major_utilisation", major.utilisation());
      run.output("minor_utilisation", minor.utilisation());
      run.output("inspection_utilisation", inspection.utilisation());
      run.output("major_wait", major.waits());
      run.output("minor_wait", minor.waits());
      run.output("inspection_wait", inspection.waits());
    }

    private static Input time(Run run, String name, double mean, String help) {
      return run.input(name, exponential(run.number("mean_" + name, mean, positive(), help)));
    }

    private static Input chance(Run run, String name, String parameter, double p, String help) {
      return run.input(name, bernoulli(run.number(parameter, p, between(0, 1), help)));
    }

    void open() {
      idleSpares.set(spares);
      operating.set(places);
      for (int machine = 0; machine < places; machine++) {
        run.after(life.next(), onFailure);
      }
    }

    private void fail() {
      if (idleSpares.value() > 0) {
        idleSpares.add(-1);
        run.after(life.next(), onFailure);
      } else {
        operating.add(-1);
      }
      if (needsMajor.happens()) {
        major.use(majorTime.next(), onRepaired);
      } else {
        minor.use(minorTime.next(), onRepaired);
      }
    }

    private void inspect() {
      inspection.use(inspectionTime.next(), onInspected);
    }

    private void passOrRepairAgain() {
      if (!passes.happens()) {
        minor.use(minorTime.next(), onRepaired);
      } else if (operating.value() < places) {
        operating.add(1);
        run.after(life.next(), onFailure);
      } else {
        idleSpares.add(1);
      }
    }
  }
}
