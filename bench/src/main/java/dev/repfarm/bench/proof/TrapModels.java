package dev.repfarm.bench.proof;

import static dev.repfarm.model.Distributions.bernoulli;
import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Distributions.normal;
import static dev.repfarm.model.Distributions.poisson;
import static dev.repfarm.model.Distributions.uniform;
import static dev.repfarm.model.Distributions.weibull;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Run;
import dev.repfarm.model.Tally;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * Short, everyday models on which plain methods are confidently wrong. A design sets {@code mean}.
 */
final class TrapModels {
  private TrapModels() {}

  /** Normal demand, sold up to a stock of {@code mean}. */
  static Model capped() {
    return run ->
        run.output(
            "value",
            Math.min(run.input("demand", normal(100, 20)).next(), run.number("mean", 145)));
  }

  static Model threshold() {
    return run ->
        run.output("value", run.input("u", uniform(0, 1)).withoutControl().next() < 0.26 ? 1 : 0);
  }

  /** A day costs {@code mean}, and 200 more with chance {@code sd}. */
  static Model outage() {
    return run -> {
      double noise = run.privateInput("noise", normal(0, 1)).withoutControl().next();
      double loss = 200 * run.input("outage", bernoulli(run.number("sd", 0))).next();
      run.output("value", run.number("mean", 0) + noise + loss);
    };
  }

  /** Exponential jobs of mean 10, cut off at 40 by a class that forgets the cut in its moments. */
  static Model wrongMean() {
    Distribution cutOff =
        new Distribution() {
          @Override
          public double quantile(double u) {
            return Math.min(40, -10 * StrictMath.log1p(-u));
          }

          @Override
          public double mean() {
            return 10;
          }

          @Override
          public double variance() {
            return 100;
          }
        };
    return run -> {
      double noise = run.input("noise", normal(0, 15)).withoutControl().next();
      run.output("value", total(run.input("job", cutOff), 50) + noise);
    };
  }

  static Model drawnTwice() {
    return run -> {
      Input service = run.input("service", exponential(1));
      double work = 0;
      for (int job = 0; job < 20; job++) {
        double time = service.drawFor(job, 0);
        work += time + 0.2 * time * (time > 5 ? service.drawFor(job, 0) : time);
      }
      run.output("value", work);
    };
  }

  static Model exponentialValue() {
    return run -> run.output("value", run.input("x", exponential(1)).withoutControl().next());
  }

  /** One day in five is busy. The k-th caller waits k - 1 times {@code sd}, plus {@code mean}. */
  static Model busyDays() {
    return run -> {
      int quiet = run.input("quiet", poisson(5)).nextInt();
      int many = run.input("many", poisson(40)).nextInt();
      int callers = 1 + (run.input("busy", bernoulli(0.2)).happens() ? many : quiet);
      Input noise = run.input("noise", uniform(-0.5, 0.5));
      Tally wait = run.tally("value");
      for (int k = 0; k < callers; k++) {
        wait.add(run.number("mean", 0) + k * run.number("sd", 1) + noise.next());
      }
    };
  }

  /** Records {@code sd} times the excess of an exponential load over {@code mean}, if any. */
  static Model missing() {
    return run -> {
      double excess = run.input("load", exponential(1)).next() - run.number("mean", 0);
      Tally delay = run.tally("value");
      if (excess > 0) {
        delay.add(run.number("sd", 1) * excess);
      }
    };
  }

  /** The wait in M/M/1 at load 0.5, where a job may also suffer an exponential repair. */
  static Model breakdown(double chance, double repairMean) {
    return run -> {
      Input service = run.input("service", exponential(0.5));
      Input fails = run.input("fails", bernoulli(chance));
      Input repair = run.input("repair", exponential(repairMean));
      singleServer(run, () -> service.next() + (fails.happens() ? repair.next() : 0));
    };
  }

  /** By Pollaczek and Khinchine. */
  static double waitWithBreakdowns(double chance, double repairMean) {
    double square = 0.5 + chance * repairMean + 2 * chance * repairMean * repairMean;
    return square / 2 / (0.5 - chance * repairMean);
  }

  /** Poisson arrivals of rate 1 at one server, whose waits are the output. */
  static void singleServer(Run run, DoubleSupplier service) {
    Tally wait = run.tally("value");
    double[] freeAt = {0};
    run.every(
        run.input("gap", exponential(1)),
        () -> {
          double start = Math.max(freeAt[0], run.now());
          wait.add(start - run.now());
          freeAt[0] = start + service.getAsDouble();
        });
  }

  /** Parts take twice as long from the end of a Weibull life until an exponential renewal. */
  static Model wear() {
    return run -> {
      BooleanSupplier worn =
          alternating(
              run, run.input("life", weibull(3, 5000)), run.input("worn", exponential(500)));
      Input time = run.input("time", exponential(1));
      Tally taken = run.tally("value");
      run.every(1, () -> taken.add(time.next() * (worn.getAsBoolean() ? 2 : 1)));
    };
  }

  /** Whether a machine that starts new is down now. */
  static BooleanSupplier alternating(Run run, Input up, Input down) {
    boolean[] isDown = {false};
    Runnable[] turn = new Runnable[1];
    turn[0] =
        () -> {
          isDown[0] = !isDown[0];
          run.after((isDown[0] ? down : up).next(), turn[0]);
        };
    run.after(up.next(), turn[0]);
    return () -> isDown[0];
  }

  static Model periodic(double period) {
    return run -> {
      Input time = run.input("time", exponential(1));
      Tally taken = run.tally("value");
      run.every(
          1,
          () ->
              taken.add(
                  time.next() * (1 - 0.5 * StrictMath.cos(2 * Math.PI * run.now() / period))));
    };
  }

  static double total(Input input, int draws) {
    double sum = 0;
    for (int i = 0; i < draws; i++) {
      sum += input.next();
    }
    return sum;
  }
}
