package dev.repfarm.study.sizing;

import dev.repfarm.study.definition.FixedSize;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.question.Planner;
import dev.repfarm.study.sample.Feed;

/** Plans a study that states its size. */
public record FixedSizePlanner(Study study, FixedSize size) implements Planner {
  @Override
  public long likelyCount(long spent) {
    return size.replications() - spent;
  }

  @Override
  public Procedure procedure(Feed feed, long spent) {
    long left = likelyCount(spent);
    return new ToCount(study, feed, spent == 0 ? left : left - left % feed.group());
  }
}
