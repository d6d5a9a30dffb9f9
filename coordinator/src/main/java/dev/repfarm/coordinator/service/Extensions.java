package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.status.Extension;
import dev.repfarm.coordinator.status.WrongState;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.study.definition.Limits;
import dev.repfarm.study.definition.Precision;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.search.Rounds;
import dev.repfarm.study.space.Search;
import dev.repfarm.study.text.Figures;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the study that an extension asks for: the one that would have been written afresh. */
final class Extensions {
  private static final long MOST_REPLICATIONS = Integer.MAX_VALUE;

  private Extensions() {}

  static Study apply(Extension extension, Study study, StudyRow row, Result result) {
    Double halfWidth = extension.relative() != null ? extension.relative() : extension.absolute();
    Search search = study.find(StudyKeys.SEARCH);
    // The replications that a search can be given are its budget.
    Long budget =
        search != null && extension.budget() == null
            ? extension.replications()
            : extension.budget();
    if (budget != null && halfWidth == null) {
      return withBudget(
          study.with(StudyKeys.LIMITS, limits(extension, study.limits(), row)), search, budget);
    }
    Long replications = extension.replications();
    if (Stream.of(replications, extension.relative(), extension.absolute())
            .filter(Objects::nonNull)
            .count()
        > 1) {
      throw new BadInput("Give one new goal: replications, or a relative or absolute precision.");
    }
    if (study.question().picksBest() && (replications != null || halfWidth != null)) {
      throw new BadInput(
          ("Study %s selects a design, and so decides its own size. Raise its limits, or submit it"
                  + " again with a smaller delta.")
              .formatted(row.id()));
    }
    Study limited = study.with(StudyKeys.LIMITS, limits(extension, study.limits(), row));
    if (replications != null) {
      requireMore(replications, study, result);
      return limited.with(StudyKeys.REPLICATIONS, replications).with(StudyKeys.PRECISION, null);
    }
    if (halfWidth != null) {
      // Under batch means and cycles, replications are long runs, whose number a precision keeps.
      return limited
          .with(StudyKeys.REPLICATIONS, study.cutsRuns() ? study.replications() : null)
          .with(StudyKeys.PRECISION, precision(study, halfWidth, extension));
    }
    requireSomethingToDo(extension, row, result);
    return limited;
  }

  private static Study withBudget(Study study, @Nullable Search search, long budget) {
    if (search == null) {
      throw new BadInput("budget: only a search has one. Give replications, or a precision.");
    }
    if (budget <= search.budget() || budget > Search.MOST_BUDGET) {
      throw new BadInput(
          "budget: the search already has %s. Give the new total, above that and at most %s."
              .formatted(Figures.whole(search.budget()), Figures.whole(Search.MOST_BUDGET)));
    }
    return Rounds.withRoom(study, search.withBudget(budget));
  }

  private static Precision precision(Study study, double halfWidth, Extension extension) {
    boolean relative = extension.relative() != null;
    requirePositive(relative ? "relative" : "absolute", halfWidth);
    if (relative && halfWidth >= 1) {
      throw new BadInput("relative: " + halfWidth + " is not a fraction. For 1%, write 0.01.");
    }
    Precision old = study.find(StudyKeys.PRECISION);
    return new Precision(
        halfWidth,
        relative,
        old == null ? Precision.Target.OUTPUTS : old.of(),
        old == null ? List.of() : old.outputs());
  }

  private static Limits limits(Extension extension, Limits old, StudyRow row) {
    requirePositive("limit on replications", extension.limitReplications());
    requirePositive("limit on length", extension.limitLength());
    long used = row.progress().millis();
    Long millis = extension.limitMillis();
    if (millis != null && millis <= used) {
      throw new BadInput(
          "limit on time: it covers the whole study, which has already run for %s s. Give a longer one."
              .formatted((used + 999) / 1000));
    }
    // A limit that is used up would stop the study again at once.
    if (millis == null && old.millis() != null && old.millis() > used) {
      millis = old.millis();
    }
    return new Limits(
        Objects.requireNonNullElse(extension.limitReplications(), old.replications()),
        extension.limitLength() != null ? extension.limitLength() : old.length(),
        millis,
        old.replicationMillis());
  }

  private static void requireMore(long replications, Study study, Result result) {
    requirePositive("replications", replications);
    if (replications > MOST_REPLICATIONS) {
      throw new BadInput("replications: give at most " + MOST_REPLICATIONS + " for each design.");
    }
    long had = result.designs().stream().mapToLong(DesignResult::replications).max().orElse(0);
    long least =
        !study.question().stopsWhenNarrow() && study.replications() != null
            ? Math.min(had, study.replications())
            : had;
    if (replications < least || (replications == least && result.state() == State.DONE)) {
      throw new BadInput(
          "replications: the study already has %s for each design. Give the new total, above that."
              .formatted(least));
    }
  }

  private static void requireSomethingToDo(Extension extension, StudyRow row, Result result) {
    if (row.state() == State.DONE) {
      throw new WrongState(
          "Study %s has reached its goal. Give it a new one: %s."
              .formatted(
                  row.id(),
                  result.search() != null
                      ? "a larger budget"
                      : "more replications, or a precision"));
    }
    if (row.state() == State.STOPPED
        && !ResultCache.wasCutShort(result)
        && extension.limitReplications() == null
        && extension.limitLength() == null) {
      throw new WrongState(
          "Study %s stopped at its limit on replications or length, and would stop there again. Raise that limit."
              .formatted(row.id()));
    }
  }

  private static void requirePositive(String name, @Nullable Number value) {
    if (value != null && !(value.doubleValue() > 0 && Double.isFinite(value.doubleValue()))) {
      throw new BadInput(name + ": " + value + " is out of range. Give a number above 0.");
    }
  }
}
