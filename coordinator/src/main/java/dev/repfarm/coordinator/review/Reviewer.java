package dev.repfarm.coordinator.review;

import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.store.PreparedResult;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.PrefixLengths;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.run.FailureReport;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Leads a study's procedure through the stored observations. This can take seconds, so a scheduler
 * has it done on another thread, one review at a time.
 */
public final class Reviewer {
  private Study study;
  private final Function<Study, Procedure> procedures;
  private final Evidence evidence;
  private final PrefixLengths asked = new PrefixLengths();
  private @Nullable Procedure procedure;
  private @Nullable Step step;

  /**
   * What a review is to report if the procedure has not concluded.
   *
   * @param state {@code RUNNING} for a provisional result, an end to cut the study short, or null
   *     for no result
   * @param reason why it is cut short, or null
   * @param warnings from outside the procedure; they stand whether or not it has concluded
   * @param snapshot whether a provisional result is also a point of the history
   */
  public record Order(
      @Nullable State state,
      @Nullable Warning reason,
      List<Warning> warnings,
      double seconds,
      boolean snapshot) {}

  /**
   * Where the study stands.
   *
   * @param need the step that waits for observations; null once the study has ended
   * @param asked the most that any step has needed
   */
  public record Review(
      Step.@Nullable Need need, List<Prefix> asked, @Nullable PreparedResult report) {}

  public Reviewer(Study study, Function<Study, Procedure> procedures, Evidence evidence) {
    this.study = study;
    this.procedures = procedures;
    this.evidence = evidence;
  }

  /** The warning of a study in which a replication gave two different observations. */
  public static List<Warning> warnings(@Nullable String mismatch) {
    return mismatch == null ? List.of() : List.of(WarningCode.NOT_REPRODUCIBLE.saying(mismatch));
  }

  /**
   * Takes every step that the evidence allows.
   *
   * @throws StoreUnavailable after which this analysis must not be used again
   */
  public Review review(Order order) {
    try {
      if (procedure == null) {
        procedure = procedures.apply(study);
      }
      return review(procedure, order);
    } catch (BadInput fault) {
      return failed(Results.failure(fault));
    } catch (StoreUnavailable trouble) {
      throw trouble;
    } catch (NotFound gone) {
      return failed(String.valueOf(gone.getMessage()));
    } catch (OutOfMemoryError e) {
      procedure = null;
      return failed(explain(e));
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError bug) {
      LoggerFactory.getLogger(Reviewer.class).error("The analysis of a study broke down", bug);
      return failed(explain(bug));
    }
  }

  /** Why a study failed, when neither it nor its model is known to be wrong. */
  public static String explain(Throwable fault) {
    return fault instanceof OutOfMemoryError
        ? "There was not enough memory to analyse it. Give repfarm more with JAVA_OPTS=-Xmx, and extend the study."
        : "repfarm met a fault of its own, and has kept the observations: " + fault;
  }

  private Review review(Procedure leader, Order order) {
    Step present = step;
    while (present == null || (present instanceof Step.Need need && isMet(need))) {
      present = leader.advance(evidence);
      if (present instanceof Step.Need need) {
        study = study.withAdded(need.added());
        need.needed()
            .forEach(each -> asked.raise(each.series(), each.design(), each.replications()));
      }
    }
    step = present;
    if (present instanceof Step.Conclude end) {
      State state = end.reachedGoal() ? State.DONE : State.STOPPED;
      return new Review(
          null, asked.prefixes(), report(state, end.findings(), order.warnings(), order));
    }
    Step.Need need = (Step.Need) present;
    State state = order.state();
    if (state == null) {
      return new Review(need, asked.prefixes(), null);
    }
    List<Warning> warnings = new ArrayList<>(order.warnings());
    if (order.reason() != null) {
      warnings.add(0, order.reason());
    }
    PreparedResult report = report(state, leader.soFar(evidence), warnings, order);
    return new Review(state.ended() ? null : need, asked.prefixes(), report);
  }

  private PreparedResult report(
      State state, Findings findings, List<Warning> warnings, Order order) {
    Result result = Results.of(study, state, findings, evidence, warnings);
    return PreparedResult.of(
        study,
        result,
        findings.used(),
        state.ended() || order.snapshot() ? Snapshots.of(result, order.seconds()) : null);
  }

  private boolean isMet(Step.Need need) {
    for (Prefix prefix : need.needed()) {
      if (evidence.available(prefix.series(), prefix.design()) < prefix.replications()) {
        return false;
      }
    }
    return true;
  }

  private Review failed(String cause) {
    return failed(FailureReport.of(cause));
  }

  private Review failed(FailureReport failure) {
    List<Prefix> observed = new ArrayList<>();
    for (Prefix prefix : asked.prefixes()) {
      long held = evidence.available(prefix.series(), prefix.design());
      observed.add(
          new Prefix(prefix.series(), prefix.design(), Math.min(held, prefix.replications())));
    }
    return new Review(
        null,
        asked.prefixes(),
        PreparedResult.of(study, Results.failed(study, failure), observed, null));
  }
}
