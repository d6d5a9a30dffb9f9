package dev.repfarm.study.steady;

import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Limits;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.RunCost;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the finished stages of a study have cost and shown, and what its limits leave. */
public final class Budget {
  /** A limit as messages name it, with the code of the warning that it was reached. */
  record Limit(String name, WarningCode code) {}

  private final Limits limits;
  private final RunCost[] costs;
  private final List<Prefix> used = new ArrayList<>();
  private final List<String> steps = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  public Budget(Study study) {
    limits = study.limits();
    costs = new RunCost[study.designs().size()];
    Arrays.fill(costs, RunCost.NOTHING);
  }

  public void charge(Series series, int design, RunCost cost) {
    used.add(new Prefix(series, design, cost.runs()));
    costs[design] = costs[design].plus(cost);
  }

  /** Notes, in a sentence, something that the procedure did. */
  public void tell(String step) {
    steps.add(step);
  }

  void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Takes back the warnings of one code, and says whether there were any. */
  boolean withdraw(WarningCode code) {
    return warnings.removeIf(warning -> warning.code().equals(code.keyword()));
  }

  /** The simulated time that the design may still take, beyond what is not yet charged. */
  double timeLeft(int design, RunCost uncharged) {
    RunCost spent = costs[design].plus(uncharged);
    Double length = limits.length();
    if (length != null) {
      return length - spent.time();
    }
    return spent.events() == 0
        ? Double.POSITIVE_INFINITY
        : ((double) Limits.EVENTS - spent.events()) * spent.time() / spent.events();
  }

  /** The simulated time that every design may still take. */
  public double timeLeft() {
    return IntStream.range(0, costs.length)
        .mapToDouble(d -> timeLeft(d, RunCost.NOTHING))
        .min()
        .orElseThrow();
  }

  /** The runs that every design may still take. */
  public long runsLeft() {
    return limits.replications()
        - Arrays.stream(costs).mapToLong(RunCost::runs).max().orElseThrow();
  }

  /** The limit that stops a study which would need so many more runs. */
  Limit binding(long runs) {
    if (runsLeft() < runs) {
      return new Limit("limits.replications", WarningCode.REPLICATION_LIMIT);
    }
    Double length = limits.length();
    return new Limit(
        length == null
            ? "the limit of a billion events for each design"
            : "limits.length (" + Figures.number(length) + ")",
        WarningCode.LENGTH_LIMIT);
  }

  public long runs() {
    return Arrays.stream(costs).mapToLong(RunCost::runs).sum();
  }

  List<Prefix> used() {
    return List.copyOf(used);
  }

  List<String> steps() {
    return List.copyOf(steps);
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }
}
