package dev.repfarm.worker.builtin;

import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Range.atLeast;
import static dev.repfarm.model.Range.positive;

import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Run;
import dev.repfarm.model.Tally;

/** A time-shared computer. The processor counts as busy while it swaps. */
final class TimeShared implements Model {
  @Override
  public String help() {
    return "Terminals think, then send a job to one processor that serves them in turn (round robin).";
  }

  @Override
  public void build(Run run) {
    int terminals = run.integer("terminals", 35, atLeast(1), "Number of terminals");
    double meanThink =
        run.number("mean_think", 25, positive(), "Mean time from a reply to the next job");
    double meanJob =
        run.number("mean_job", 0.8, positive(), "Mean processor time that a job needs");
    double quantum = run.number("quantum", 0.1, positive(), "Longest turn on the processor");
    double swap = run.number("swap", 0.015, atLeast(0), "Time lost on each turn");

    Input think = run.input("think", exponential(meanThink));
    Input job = run.input("job", exponential(meanJob));
    Resource processor = run.resource("processor", 1);
    Tally response = run.tally("response");
    run.output("utilisation", processor.utilisation());

    class Terminal {
      private final Runnable onThought = this::submit;
      private final Runnable onTurnEnded = this::goOn;
      private double submitted;
      private double remaining;

      void startThinking() {
        run.after(think.next(), onThought);
      }

      private void submit() {
        submitted = run.now();
        remaining = job.next();
        goOn();
      }

      private void goOn() {
        if (remaining > 0) {
          double turn = Math.min(remaining, quantum);
          remaining -= turn;
          processor.use(turn + swap, onTurnEnded);
        } else {
          response.add(run.now() - submitted);
          startThinking();
        }
      }
    }

    run.endless();
    for (int i = 0; i < terminals; i++) {
      new Terminal().startThinking();
    }
  }
}
