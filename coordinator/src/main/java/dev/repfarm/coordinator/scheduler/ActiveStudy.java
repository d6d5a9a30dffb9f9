package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Lane;
import dev.repfarm.coordinator.backlog.Lanes;
import dev.repfarm.coordinator.backlog.Pace;
import dev.repfarm.coordinator.backlog.Piece;
import dev.repfarm.coordinator.store.Progress;
import dev.repfarm.coordinator.store.Span;
import dev.repfarm.coordinator.store.StoredEvidence;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A study that the scheduler is running: its work, its share of the workers and its figures. */
final class ActiveStudy {
  /** Bad luck hardly loses this many workers in a row on one task; a task that kills them does. */
  static final int POISON_STRIKES = 6;

  /** A worker that could not run the model is asked again, in case it has been put right. */
  private static final long DECLINED_NANOS = TimeUnit.MINUTES.toNanos(1);

  private static final int MOST_WORKERS_NAMED = 1000;

  /** A spot check is made only where each thread has this many replications still to run. */
  private static final long CHECK_RATIO = 100;

  private static final long MOST_CHECK_NANOS = TimeUnit.SECONDS.toNanos(1);

  final long id;
  final Lanes lanes;

  /** For comparisons, which must not disturb the evidence under review. */
  final StoredEvidence stored;

  StudyRow row;
  Study plan;

  /** The workers' time that it has had, over its weight. The study with least goes next. */
  double virtualNanos;

  /** Counts commits, so that a review can tell whether there is anything new. */
  long commits;

  /** Whether its procedure is at work, and may be about to want other replications. */
  boolean reviewing;

  @Nullable String mismatch;

  private final RecentRate rate = new RecentRate();
  private final Set<String> workers;
  private final Map<WorkerState, Refusal> refusals = new HashMap<>();
  private final Set<WorkerState> checked = new HashSet<>();
  private long runningNanos;
  private boolean dropped;
  private @Nullable Sample sample;

  private record Refusal(String reason, long at) {}

  /** A replication that another worker can run again, to show that the two agree. */
  private record Sample(Piece piece, String worker) {}

  ActiveStudy(StudyRow row, Study plan, List<Span> spans, StoredEvidence stored) {
    id = row.id();
    this.row = row;
    this.plan = plan;
    this.stored = stored;
    lanes = new Lanes(spans);
    workers = new TreeSet<>(row.progress().workers());
    mismatch = row.progress().mismatch();
    runningNanos = TimeUnit.MILLISECONDS.toNanos(row.progress().millis());
  }

  Task task(long taskId, List<Piece> pieces) {
    Series series = pieces.get(0).lane().series;
    List<Slice> slices = new ArrayList<>(pieces.size());
    for (Piece piece : pieces) {
      slices.add(plan.slice(series, piece.lane().design, piece.from(), piece.to()));
    }
    return new Task(taskId, plan.job(series), slices);
  }

  void charge(double nanos) {
    virtualNanos += Math.scalb(nanos, -row.timing().priority());
  }

  void takeBack(Lease lease) {
    for (Piece piece : lease.pieces) {
      if (piece.lane().takeBack(piece)) {
        lanes.reopen();
      }
    }
  }

  /** Learns from a task that ran, and corrects what the study was charged for it. */
  void completed(Lease lease, Outcome.Completed outcome, long replications) {
    lease.refund();
    charge((double) outcome.busyNanos());
    rate.add((double) replications);
    refusals.remove(lease.member);
    if (workers.size() < MOST_WORKERS_NAMED) {
      workers.add(lease.member.name);
    }
    double[] weights = new double[lease.pieces.size()];
    double totalWeight = 0;
    for (int i = 0; i < weights.length; i++) {
      Piece piece = lease.pieces.get(i);
      Pace pace = piece.lane().pace();
      weights[i] = piece.size() * (pace.known() ? pace.nanosEach() : 1);
      totalWeight += weights[i];
    }
    long allBytes = 0;
    for (int i = 0; i < weights.length; i++) {
      Piece piece = lease.pieces.get(i);
      long bytes = 0;
      for (Observations block : outcome.slices().get(i)) {
        bytes += StoredEvidence.bytes(block);
      }
      allBytes += bytes;
      piece
          .lane()
          .measure(piece.size(), outcome.busyNanos() * weights[i] / totalWeight, (double) bytes);
    }
    Piece first = lease.pieces.get(0);
    first.lane().seriesPace().add(replications, (double) outcome.busyNanos(), (double) allBytes);
    if (sample == null) {
      sample =
          new Sample(new Piece(first.lane(), first.from(), first.from() + 1), lease.member.name);
    }
  }

  /** Once for each worker, a quick replication that another has already run; otherwise null. */
  @Nullable Piece spotCheck(WorkerState member, int farmThreads) {
    if (sample == null
        || sample.worker().equals(member.name)
        || sample.piece().lane().pace().nanosEach() > MOST_CHECK_NANOS
        || lanes.needed().open() < CHECK_RATIO * farmThreads
        || !checked.add(member)) {
      return null;
    }
    return sample.piece();
  }

  void failed(Lease lease, Failure failure) {
    for (Piece piece : lease.pieces) {
      if (piece.lane().design == failure.design()
          && piece.from() <= failure.replication()
          && failure.replication() < piece.to()) {
        piece.lane().fail(failure);
        lanes.reopen();
        return;
      }
    }
    failAt(lease.pieces.get(0), failure.cause(), failure.log());
  }

  /** The worker that held this task was lost, perhaps because of it. */
  void suspect(Lease lease) {
    for (Piece piece : lease.pieces) {
      if (piece.lacksAnyBelow(piece.to()) && piece.lane().suspect(piece) >= POISON_STRIKES) {
        failAt(
            piece,
            "%s workers in a row were lost while running %s. The model may use up their memory or crash them: see their logs. If the machines were at fault, extend the study to carry on."
                .formatted(
                    POISON_STRIKES,
                    piece.size() == 1
                        ? "it"
                        : "replications " + piece.from() + " to " + (piece.to() - 1)),
            "");
      }
    }
  }

  void declined(WorkerState member, String reason, long now) {
    refusals.put(member, new Refusal(reason, now));
  }

  boolean suits(WorkerState member, long now) {
    Refusal refusal = refusals.isEmpty() ? null : refusals.get(member);
    return refusal == null || now - refusal.at() > DECLINED_NANOS;
  }

  /** Why the model cannot run, if every active worker has declined it; otherwise null. */
  @Nullable String refusal(Collection<WorkerState> members) {
    String reason = null;
    for (WorkerState member : members) {
      if (member.isActive()) {
        Refusal refusal = refusals.get(member);
        if (refusal == null) {
          return null;
        }
        reason = refusal.reason();
      }
    }
    return reason;
  }

  void pass(long nanos) {
    runningNanos += nanos;
    rate.pass(nanos);
  }

  long runningMillis() {
    return TimeUnit.NANOSECONDS.toMillis(runningNanos);
  }

  Progress progress(Step.@Nullable Need need, @Nullable String note) {
    Progress last = row.progress();
    return new Progress(
        need == null ? last.stage() : need.stage(),
        note,
        need == null ? last.replications() : lanes.observed(),
        need == null ? last.expected() : need.expectedReplications(),
        need == null ? last.contenders() : need.contenders(),
        rate.perSecond(),
        runningMillis(),
        List.copyOf(workers),
        mismatch);
  }

  void drop() {
    dropped = true;
    lanes.wantNothing();
  }

  boolean isDropped() {
    return dropped;
  }

  private void failAt(Piece piece, String cause, String log) {
    Lane lane = piece.lane();
    long first = Math.min(lane.received.nextAbsent(piece.from()), piece.to() - 1);
    lane.fail(new Failure(lane.design, first, cause, log));
    lanes.reopen();
  }
}
