package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.study.Limits;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the finished stages of a study have cost and shown, and what its limits leave. */
final class Ledger {
  static final String RUN_LIMIT = "limits.replications";

  private final Limits limits;
  private final Cost[] costs;
  private final List<Prefix> used = new ArrayList<>();
  private final List<String> steps = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  Ledger(Study study) {
    limits = study.limits();
    costs = new Cost[study.designs().size()];
    Arrays.fill(costs, Cost.NOTHING);
  }

  void charge(Series series, int design, Cost cost) {
    used.add(new Prefix(series, design, cost.runs()));
    costs[design] = costs[design].plus(cost);
  }

  /** Notes, in a sentence, something that the procedure did. */
  void tell(String step) {
    steps.add(step);
  }

  void warn(Warning warning) {
    warnings.add(warning);
  }

  /** The simulated time that the design may still take, beyond what is not yet charged. */
  double timeLeft(int design, Cost uncharged) {
    Cost spent = costs[design].plus(uncharged);
    Double length = limits.length();
    if (length != null) {
      return length - spent.time();
    }
    return spent.events() == 0
        ? Double.POSITIVE_INFINITY
        : ((double) Limits.EVENTS - spent.events()) * spent.time() / spent.events();
  }

  /** The simulated time that every design may still take. */
  double timeLeft() {
    return IntStream.range(0, costs.length)
        .mapToDouble(d -> timeLeft(d, Cost.NOTHING))
        .min()
        .orElseThrow();
  }

  /** The runs that every design may still take. */
  long runsLeft() {
    return limits.replications() - Arrays.stream(costs).mapToLong(Cost::runs).max().orElseThrow();
  }

  /** The limit on simulated time, as a message names it. */
  String timeLimit() {
    Double length = limits.length();
    return length == null
        ? "the limit of a billion events for each design"
        : "limits.length (" + Figures.number(length) + ")";
  }

  long runs() {
    return Arrays.stream(costs).mapToLong(Cost::runs).sum();
  }

  List<Prefix> used() {
    return List.copyOf(used);
  }

  List<String> steps() {
    return List.copyOf(steps);
  }

  List<Warning> warnings() {
    return List.copyOf(warnings);
  }
}
