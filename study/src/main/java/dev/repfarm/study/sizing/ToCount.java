package dev.repfarm.study.sizing;

import dev.repfarm.study.definition.Study;
import dev.repfarm.study.inference.RunningEstimates;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs every design for a stated number of replications, rounded up to whole groups. */
final class ToCount implements Procedure {
  private final Feed feed;
  private final RunningEstimates estimator;
  private final long[] counts;
  private final List<Warning> warnings = new ArrayList<>();
  private boolean asked;

  public ToCount(Study study, Feed feed, long replications) {
    this.feed = feed;
    estimator = new RunningEstimates(study, feed);
    long rounded = (replications + feed.group() - 1) / feed.group() * feed.group();
    counts = new long[study.designs().size()];
    Arrays.fill(counts, rounded);
    if (rounded != replications) {
      warnings.add(
          WarningCode.ROUNDED_COUNT.saying(
              "The count of %s was rounded up to %s, for whole %s",
              Figures.count(replications, "replication"),
              Figures.count(rounded, "replication"),
              feed.group() == 2 ? "pairs." : "groups of " + feed.group() + "."));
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
