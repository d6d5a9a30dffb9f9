package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Lane;
import dev.repfarm.coordinator.review.Capacity;
import dev.repfarm.coordinator.review.Reviewer;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.PreparedResult;
import dev.repfarm.coordinator.store.Progress;
import dev.repfarm.coordinator.store.StoredEvidence;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.State;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.run.FailureReport;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Sees one study through: has it reviewed when there is cause, and reports it to the store. */
final class StudyLifecycle {
  private static final long LONG_SILENCE_NANOS = TimeUnit.SECONDS.toNanos(15);
  private static final long PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long QUIET_PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long FIRST_INTERIM_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
  private static final long INTERIM_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** The pause after a costly provisional result is between these multiples of its cost. */
  private static final long LEAST_COST_FACTOR = 4;

  private static final long MOST_COST_FACTOR = 20;

  /** Points of the history lie this much further apart each time, so a night has a few hundred. */
  private static final double HISTORY_GROWTH = 1.04;

  final ActiveStudy study;

  private final Scheduler.Parts parts;
  private Reviewer analysis;
  private StoredEvidence evidence;
  private Step.@Nullable Need need;
  private List<Prefix> asked = List.of();
  private @Nullable PreparedResult unsaved;
  private @Nullable Warning stopReason;
  private @Nullable RuntimeException trouble;
  private int outputsSized = -1;
  private long commitsReviewed;
  private long commitsSaved = -1;
  private long interimDueAt;
  private long lastInterimCost;
  private long savedAt;
  private long lookedAt;
  private double snapshotDueSeconds;

  StudyLifecycle(Scheduler.Parts parts, StudyRow row) {
    this.parts = parts;
    ClaimedStudies claims = parts.claims();
    study =
        new ActiveStudy(
            row,
            claims.plan(row),
            claims.spans(row.id()),
            claims.evidence(row.id()),
            parts.time().nanos());
    evidence = claims.evidence(row.id());
    analysis = new Reviewer(study.plan, parts.procedures(), evidence);
    interimDueAt = parts.time().nanos() + FIRST_INTERIM_NANOS;
    savedAt = parts.time().nanos();
    lookedAt = savedAt;
    commitsReviewed = row.started() != null && row.progress().replications() > 0 ? -1 : 0;
  }

  /** Fails a study without reading its plan, which may be what cannot be held. */
  static void abandon(Scheduler.Parts parts, StudyRow row, Throwable fault) {
    Study outline =
        Study.of(row.name(), new ModelSource.BuiltIn(row.model()), List.of()).withSeed(row.seed());
    PreparedResult report =
        PreparedResult.of(
            outline,
            Results.failed(outline, FailureReport.of(Reviewer.explain(fault))),
            List.of(),
            null);
    parts
        .claims()
        .report(row, row.progress(), report, parts.time().epochMillis())
        .ifPresent(saved -> parts.observer().reported(saved, report.result()));
  }

  static void awaitRoom(Scheduler.Parts parts, StudyRow row) {
    String note =
        "Waiting for other studies to end, since the coordinator's memory cannot hold them all.";
    if (!note.equals(row.progress().note())) {
      parts.claims().report(row, row.progress().withNote(note), null, parts.time().epochMillis());
    }
  }

  /** Whether there is still room for it, now that more may be known of its size. */
  boolean fits() {
    if (outputsSized == study.outputs || study.row.external() || isEnding()) {
      return true;
    }
    outputsSized = study.outputs;
    long size = Capacity.sizeOf(study.plan, study.outputs);
    String refusal = parts.capacity().refusal(size);
    if (refusal == null) {
      return parts.capacity().admit(study.id, size);
    }
    startAfresh();
    unsaved =
        PreparedResult.of(
            study.plan, Results.failed(study.plan, FailureReport.of(refusal)), List.of(), null);
    return true;
  }

  /** Takes up an extension. The tasks that are out stay out, since they may still be wanted. */
  void revise(StudyRow row) {
    study.plan = parts.claims().plan(row);
    study.row = row;
    study.lanes.forgetAsked();
    study.forgetSample();
    outputsSized = -1;
    stopReason = null;
    unsaved = null;
    startAfresh();
  }

  /** Whether its procedure has said what it wants. */
  boolean isPlanned() {
    return need != null;
  }

  long backlog() {
    Progress progress = study.row.progress();
    return Math.max(0, progress.expected() - progress.replications());
  }

  /** Starts a review or ends the study, if it is time to. All that has come back is committed. */
  void advance(WorkerLeases pool) {
    RuntimeException met = trouble;
    if (met != null) {
      startAfresh();
      throw met;
    }
    if (study.reviewing || isEnding()) {
      return;
    }
    Lane lacking = study.lanes.firstShort();
    FailureReport failure = lacking == null ? null : failure(lacking, pool);
    if (failure != null) {
      unsaved =
          PreparedResult.of(
              study.plan, Results.failed(study.plan, failure), study.lanes.committed(asked), null);
      study.lanes.wantNothing();
      return;
    }
    stopReason = stopReason != null ? stopReason : reasonToStop();
    if (stopReason != null) {
      study.lanes.wantNothing();
      review(State.STOPPED);
    } else if (study.commits != commitsReviewed && parts.time().nanos() - interimDueAt >= 0) {
      review(State.RUNNING);
    } else if (lacking == null) {
      review(null);
    }
  }

  /** Writes what is due, and returns false if the store no longer has the study as we do. */
  boolean save(WorkerLeases pool, boolean now) {
    long time = parts.time().nanos();
    if (!now && unsaved == null && time - lookedAt < PROGRESS_NANOS) {
      return true;
    }
    lookedAt = time;
    String note = note(pool);
    if (!now && unsaved == null && !hasNews(note, time - savedAt)) {
      return true;
    }
    PreparedResult report = unsaved;
    Optional<StudyRow> saved =
        parts
            .claims()
            .report(study.row, study.progress(need, note), report, parts.time().epochMillis());
    if (saved.isEmpty()) {
      return false;
    }
    study.row = saved.get();
    unsaved = null;
    savedAt = parts.time().nanos();
    commitsSaved = study.commits;
    parts.observer().reported(study.row, report == null ? null : report.result());
    return true;
  }

  /** A study that only waits has none, and so writes nothing. */
  private boolean hasNews(@Nullable String note, long sinceSaved) {
    Progress saved = study.row.progress();
    return study.commits != commitsSaved
        || !Objects.equals(note, saved.note())
        || !study.benching.faults().equals(saved.notes().faults())
        || (!study.leases.isEmpty()
            && (sinceSaved >= QUIET_PROGRESS_NANOS
                || !Set.copyOf(saved.notes().holders()).containsAll(study.holders())));
  }

  private boolean isEnding() {
    return unsaved != null && unsaved.result().state().ended();
  }

  private void startAfresh() {
    evidence = parts.claims().evidence(study.id);
    analysis = new Reviewer(study.plan, parts.procedures(), evidence);
    trouble = null;
    need = null;
    commitsReviewed = -1;
    study.reviewing = false;
    study.lanes.wantNothing();
  }

  /** A failure counts only once all before it have run, so the same one is always reported. */
  private @Nullable FailureReport failure(Lane lacking, WorkerLeases pool) {
    Failure failure = lacking.failure();
    if (failure != null && failure.replication() == lacking.prefix) {
      return Results.failure(study.plan, lacking.series, failure, List.of(Long.toString(study.id)));
    }
    // A coordinator waits for a worker that can run the model, but none will join a local run.
    String refusal =
        study.row.external()
            ? study.benching.refusal(pool.members(), TrackRecord::isHopeless)
            : null;
    return refusal == null ? null : FailureReport.of(refusal);
  }

  private @Nullable Warning reasonToStop() {
    Long deadline = study.row.timing().deadline();
    Long limit = study.plan.limits().millis();
    String cure =
        " The figures rest on the replications finished by then, in an unbroken run from the"
            + " first. 'repfarm extend' carries on from there.";
    if (deadline != null && parts.time().epochMillis() >= deadline) {
      return WarningCode.DEADLINE.saying("The study reached its deadline before its goal." + cure);
    }
    if (limit != null && study.runningMillis() >= limit) {
      return WarningCode.TIME_LIMIT.saying("The study used up limits.time before its goal." + cure);
    }
    return null;
  }

  private @Nullable String note(WorkerLeases pool) {
    if (isEnding()) {
      return null;
    }
    if (pool.activeThreads() == 0) {
      return "Waiting for a worker.";
    }
    if (study.awaitsHolders(pool, parts.time().nanos())) {
      return "Waiting for its workers to come back with the replications under way.";
    }
    if (hasGivenNothingForLong()) {
      return "No replication has ended since the model was started, over %s s ago. If it should be quicker, it may be waiting for a window or a licence, or looping. Set limits.replication_time to stop it and see what it printed."
          .formatted(TimeUnit.NANOSECONDS.toSeconds(LONG_SILENCE_NANOS));
    }
    String refusal = study.benching.refusal(pool.members(), track -> true);
    return refusal == null ? null : "Waiting for a worker that can run this model. " + refusal;
  }

  private boolean hasGivenNothingForLong() {
    long now = parts.time().nanos();
    return study.commits == 0
        && study.row.progress().replications() == 0
        && study.leases.stream()
            .anyMatch(lease -> lease.begun && now - lease.begunAt > LONG_SILENCE_NANOS);
  }

  private void review(@Nullable State state) {
    double seconds = study.runningMillis() / 1000.0;
    boolean snapshot = state != null && seconds >= snapshotDueSeconds;
    if (snapshot) {
      snapshotDueSeconds = seconds * HISTORY_GROWTH;
    }
    if (state != null) {
      commitsReviewed = study.commits;
    }
    Reviewer.Order order =
        new Reviewer.Order(state, stopReason, Reviewer.warnings(study.mismatch), seconds, snapshot);
    Reviewer reviewer = analysis;
    evidence.expose(study.lanes.prefixes());
    study.reviewing = true;
    parts.analysts().execute(() -> parts.inbox().execute(reviewElsewhere(reviewer, order)));
  }

  /** Runs on an analyst's thread, and returns what the scheduler's thread is to do about it. */
  private Runnable reviewElsewhere(Reviewer reviewer, Reviewer.Order order) {
    long start = parts.time().nanos();
    try {
      Reviewer.Review review = reviewer.review(order);
      long cost = parts.time().nanos() - start;
      return () -> ifStillWanted(reviewer, () -> take(review, cost));
    } catch (StoreUnavailable met) {
      return () -> ifStillWanted(reviewer, () -> trouble = met);
    } catch (RuntimeException | Error fault) {
      return () ->
          ifStillWanted(
              reviewer, () -> trouble = new IllegalStateException(fault.toString(), fault));
    }
  }

  private void ifStillWanted(Reviewer reviewer, Runnable action) {
    if (reviewer.equals(analysis) && !study.isDropped()) {
      action.run();
    }
  }

  @SuppressWarnings("ReferenceEquality") // An unchanged step is the same object, and may be large.
  private void take(Reviewer.Review review, long costNanos) {
    study.reviewing = false;
    asked = review.asked();
    Step.Need next = review.need();
    if (next == null) {
      study.lanes.wantNothing();
    } else if (next != need) {
      need = next;
      study.plan = study.plan.withAdded(next.added());
      commitsSaved = -1;
      study.lanes.want(next, asked);
    }
    if (review.report() != null) {
      unsaved = review.report();
      // One slow review, while classes load or the evidence is replayed, says little of the next.
      long cost = Math.min(costNanos, lastInterimCost);
      lastInterimCost = costNanos;
      interimDueAt = parts.time().nanos() + pauseAfterInterim(cost);
    }
  }

  /** A young study's figures change quickly, so it may spend more on keeping them fresh. */
  private long pauseAfterInterim(long cost) {
    long fifthOfAge = TimeUnit.MILLISECONDS.toNanos(study.runningMillis()) / 5;
    long usual = Math.max(FIRST_INTERIM_NANOS, Math.min(INTERIM_NANOS, fifthOfAge));
    long thrifty =
        Math.min(MOST_COST_FACTOR * cost, Math.max(LEAST_COST_FACTOR * cost, fifthOfAge));
    return Math.max(usual, thrifty);
  }
}
