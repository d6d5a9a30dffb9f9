package dev.repfarm.coordinator.sizing;

import dev.repfarm.coordinator.estimation.Estimator;
import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.procedure.Procedure;
import dev.repfarm.coordinator.procedure.Step;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.sample.Feed;
import dev.repfarm.coordinator.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs every design for a stated number of replications, rounded up to whole groups. */
public final class FixedSize implements Procedure {
  private final Feed feed;
  private final Estimator estimator;
  private final long[] counts;
  private final List<Warning> warnings = new ArrayList<>();
  private boolean asked;

  public FixedSize(Study study, Feed feed, long replications) {
    this.feed = feed;
    estimator = new Estimator(study, feed);
    long rounded = (replications + feed.group() - 1) / feed.group() * feed.group();
    counts = new long[study.designs().size()];
    Arrays.fill(counts, rounded);
    if (rounded != replications) {
      warnings.add(
          new Warning(
              "rounded-count",
              "The count of "
                  + Figures.count(replications, "replication")
                  + " was rounded up to "
                  + Figures.count(rounded, "replication")
                  + ", for whole "
                  + (feed.group() == 2 ? "pairs." : "groups of " + feed.group() + ".")));
    }
  }

  @Override
  public Step advance(Evidence evidence) {
    if (asked) {
      return new Step.Conclude(estimator.findings(evidence, counts, -1).warning(warnings), true);
    }
    asked = true;
    List<Prefix> needed = feed.prefixes(counts);
    return new Step.Need("replicating", needed, List.of(), Prefix.total(needed), counts.length);
  }

  @Override
  public Findings soFar(Evidence evidence) {
    return estimator.soFar(evidence, counts, -1).warning(warnings);
  }
}
