package dev.repfarm.study.constraints;

import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Evidence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * For an output that parameters fix. Dear designs take no replications until the cheap ones have
 * failed.
 */
final class CostRace implements Race {
  private static final int FIRST_EXAMINED = 10;

  /** For so many designs that have failed, one more is examined at once. */
  private static final int FAILURES_FOR_ANOTHER = 4;

  private final Goal goal;
  private final Rules rules;

  /** Those still alive, the cheapest first. */
  private final List<Contender> queue;

  private final int designs;
  private @Nullable Contender leader;

  CostRace(Study study, Rules rules, List<Contender> all) {
    this.rules = rules;
    goal = Select.of(study).goal();
    all.forEach(each -> each.value = study.known(each.design, Select.of(study).output()));
    queue =
        new ArrayList<>(
            all.stream()
                .filter(Contender::isAlive)
                .sorted(Comparator.comparingDouble(this::cost))
                .toList());
    designs = queue.size();
  }

  private double cost(Contender contender) {
    return goal.badness(contender.value);
  }

  @Override
  public List<Contender> wanted(long limit) {
    return queue.stream()
        .filter(each -> each.size == 0 || (!each.meets() && each.size < limit))
        .limit(FIRST_EXAMINED + (designs - queue.size()) / FAILURES_FOR_ANOTHER)
        .toList();
  }

  @Override
  public void look(Evidence evidence, List<Contender> sampled) {
    // Of equal costs, the design with most to spare.
    Contender best =
        Stream.concat(Stream.ofNullable(leader), sampled.stream().filter(Contender::meets))
            .min(
                Comparator.comparingDouble(this::cost)
                    .thenComparingDouble(each -> each.worstExcess(rules)))
            .orElse(null);
    leader = best;
    if (best != null) {
      queue.forEach(each -> each.beaten = !each.equals(best) && cost(each) >= cost(best));
    }
    queue.removeIf(each -> !each.isAlive());
  }

  @Override
  public @Nullable Contender leader() {
    return leader;
  }
}
