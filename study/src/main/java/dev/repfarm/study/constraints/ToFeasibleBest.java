package dev.repfarm.study.constraints;

import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.inference.RareInputs;
import dev.repfarm.study.inference.RunningEstimates;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.text.Figures;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs each design until it has met or failed its constraints, or a better one has met them. */
final class ToFeasibleBest implements Procedure {
  private static final int LOOKS_PER_DOUBLING = 12;

  /** Enough observations, over all contenders, to keep a farm busy while a look completes. */
  private static final long AHEAD_IN_ALL = 2048;

  private final Study study;
  private final Feed feed;
  private final Rules rules;
  private final List<Contender> all;
  private final Race race;
  private final RareInputs rare;
  private final RunningEstimates estimator;
  private final FeasibleOutcome outcome;

  /** In observations, as are all sizes here. */
  private final long limit;

  private List<Contender> sampled = List.of();

  ToFeasibleBest(Study study, Feed feed) {
    this.study = study;
    this.feed = feed;
    rules = new Rules(study, feed.group());
    limit = study.limits().replications() / feed.group();
    BadInput.refuseIf(
        limit < rules.firstSize,
        "limits.replications",
        "A design is first judged after %s. Raise the limit."
            .formatted(Figures.count((long) rules.firstSize * feed.group(), "replication")));
    all =
        IntStream.range(0, study.designs().size())
            .mapToObj(design -> new Contender(study, feed, rules, design))
            .toList();
    race =
        study.derived().fixes(Select.of(study).output())
            ? new CostRace(study, rules, all)
            : new PairedRace(study, feed, rules, all);
    rare = new RareInputs(study, feed.series());
    estimator = new RunningEstimates(study, feed);
    outcome = new FeasibleOutcome(study, rules, all, race, feed.group());
  }

  @Override
  public Step advance(Evidence evidence) {
    if (!sampled.isEmpty()) {
      long wanted = sizeForRareInputs(evidence);
      if (wanted > 0) {
        sampled.forEach(each -> each.size = Math.max(each.size, wanted));
        return need();
      }
      look(evidence);
    }
    sampled = race.wanted(limit);
    sampled.forEach(
        each ->
            each.size =
                Math.min(
                    limit,
                    Math.max(
                        rules.firstSize, each.size + Math.max(1, each.size / LOOKS_PER_DOUBLING))));
    if (!sampled.isEmpty()) {
      return need();
    }
    return new Step.Conclude(
        outcome.announce(estimator.findings(evidence, counts(), outcome.reference()), true),
        outcome.isDecided());
  }

  @Override
  public Findings soFar(Evidence evidence) {
    return outcome.announce(estimator.soFar(evidence, counts(), outcome.reference()), false);
  }

  /**
   * A first stage that has missed a rare input would understate its variance. This is 0 if none
   * has.
   */
  private long sizeForRareInputs(Evidence evidence) {
    long[] counts = counts();
    rare.readTo(evidence, counts);
    long wanted = 0;
    for (Contender each : sampled) {
      long enough = rare.wanted(each.design, counts[each.design], limit * feed.group());
      wanted =
          enough > counts[each.design]
              ? Math.max(wanted, (enough + feed.group() - 1) / feed.group())
              : wanted;
    }
    return wanted;
  }

  private void look(Evidence evidence) {
    for (Contender each : sampled) {
      if (each.read == 0) {
        feed.each(evidence, each.design, 0, each.size * feed.group(), Set.of(), stretch -> {});
      }
      each.open().forEach(test -> test.readTo(evidence, each.size));
      each.read = each.size;
    }
    feed.requireNamed(evidence);
    sampled.forEach(each -> each.open().toList().forEach(test -> test.judge(evidence, each.size)));
    race.look(evidence, sampled);
  }

  private Step need() {
    List<Prefix> needed = feed.prefixes(counts());
    long[] ahead = new long[all.size()];
    double toPart = race.forecast();
    double expected = (double) Prefix.total(needed);
    for (Contender each : sampled) {
      double likely =
          each.read == 0
              ? 2.0 * (double) each.size
              : each.open()
                  .mapToDouble(test -> test.forecast(each.size))
                  .filter(Double::isFinite)
                  .reduce(Double.isFinite(toPart) ? toPart : 0, Math::max);
      long more = (long) Math.max(0, Math.min((double) limit, likely) - (double) each.size);
      expected += (double) more * feed.group();
      ahead[each.design] =
          (each.size + Math.min(more, Math.max(each.size / 2, AHEAD_IN_ALL / sampled.size())))
              * feed.group();
    }
    return new Step.Need(
        study.constraints().isEmpty() ? "replicating" : "testing the constraints",
        needed,
        feed.prefixes(ahead),
        (long) expected,
        (int) all.stream().filter(Contender::isAlive).count());
  }

  private long[] counts() {
    return all.stream().mapToLong(each -> each.size * feed.group()).toArray();
  }
}
