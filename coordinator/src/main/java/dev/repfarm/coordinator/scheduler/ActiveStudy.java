package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Lane;
import dev.repfarm.coordinator.backlog.Lanes;
import dev.repfarm.coordinator.backlog.Pace;
import dev.repfarm.coordinator.backlog.Piece;
import dev.repfarm.coordinator.backlog.RecentRate;
import dev.repfarm.coordinator.store.Progress;
import dev.repfarm.coordinator.store.RunNotes;
import dev.repfarm.coordinator.store.Span;
import dev.repfarm.coordinator.store.StoredEvidence;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.release.Release;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.protocol.wire.Wire;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.procedure.Step;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A study that the scheduler is running: its work, its share of the workers and its figures. */
final class ActiveStudy {
  /** Bad luck hardly loses this many workers in a row on one task; a task that kills them does. */
  static final int POISON_STRIKES = 8;

  /** How long a study that is taken up waits for the workers that were running its long tasks. */
  private static final long HOLDERS_NANOS = TimeUnit.SECONDS.toNanos(30);

  private static final int MOST_SEARCHED = 1000;

  private static final int MOST_WORKERS_NAMED = 1000;

  /** A spot check is made only where each thread has this many replications still to run. */
  private static final long CHECK_RATIO = 100;

  private static final long MOST_CHECK_NANOS = TimeUnit.SECONDS.toNanos(1);

  final long id;
  final Lanes lanes;
  final Benching benching;
  final Witnesses witnesses;
  final Set<Lease> leases = new LinkedHashSet<>();

  /** The same for studies of one model. */
  final String model;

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

  /** The most that any replication is known to have given. */
  int outputs;

  private final RecentRate rate = new RecentRate();
  private final Set<String> workers;
  private final Set<String> releases;
  private final Set<String> awaited;
  private final long takenUpAt;
  private List<Span> unsearched;
  private final Set<WorkerState> checked = new HashSet<>();
  private long runningNanos;
  private boolean dropped;
  private @Nullable Sample sample;

  /** A replication that another worker can run again, to show that the two agree. */
  private record Sample(Piece piece, String worker) {}

  ActiveStudy(StudyRow row, Study plan, List<Span> spans, StoredEvidence stored, long now) {
    id = row.id();
    this.row = row;
    this.plan = plan;
    this.stored = stored;
    lanes = new Lanes(spans);
    workers = new TreeSet<>(row.progress().workers());
    mismatch = row.progress().mismatch();
    RunNotes notes = row.progress().notes();
    model = ModelFile.hash(Json.write(plan.model()).getBytes(StandardCharsets.UTF_8));
    benching = new Benching(id, model, notes.faults());
    witnesses = new Witnesses(benching);
    releases = new LinkedHashSet<>(notes.releases());
    awaited = new TreeSet<>(notes.holders());
    takenUpAt = now;
    unsearched = spans;
    runningNanos = TimeUnit.MILLISECONDS.toNanos(row.progress().millis());
  }

  Task task(long taskId, List<Piece> pieces) {
    Series series = pieces.get(0).lane().series;
    List<Slice> slices = new ArrayList<>(pieces.size());
    for (Piece piece : pieces) {
      slices.add(plan.slice(series, piece.lane().design, piece.from(), piece.to()));
    }
    return new Task(taskId, id, plan.job(series), slices);
  }

  /**
   * The pieces of a task that another scheduler gave out; null unless it is just what we would ask.
   */
  @Nullable List<Piece> piecesOf(Task theirs) {
    List<Piece> pieces = new ArrayList<>();
    for (Slice slice : theirs.slices()) {
      Lane lane = lanes.find(theirs.job().series(), slice.design());
      if (lane == null || slice.design() >= plan.designs().size()) {
        return null;
      }
      pieces.add(new Piece(lane, slice.from(), slice.to()));
    }
    Task ours = Wire.decodeTask(Wire.encode(task(theirs.id(), pieces)));
    Task same = Wire.decodeTask(Wire.encode(theirs));
    return ours.job().model().equals(same.job().model())
            && ours.job().seed() == same.job().seed()
            && ours.slices().equals(same.slices())
        ? pieces
        : null;
  }

  /** Whether workers of the last scheduler may yet come back with replications under way. */
  boolean awaitsHolders(WorkerLeases pool, long now) {
    awaited.removeIf(name -> now - takenUpAt > HOLDERS_NANOS || pool.hasSettled(name));
    return !awaited.isEmpty();
  }

  /** The workers that a next scheduler should wait for. */
  List<String> holders() {
    Set<String> holders = new TreeSet<>(awaited);
    for (Lease lease : leases) {
      if (lease.member.worker.isRemote()
          && !holders.contains(lease.member.name)
          && lease.isLong()) {
        holders.add(lease.member.name);
      }
    }
    return List.copyOf(holders);
  }

  /** Looks in the store for a replication that succeeded before this scheduler began. */
  void findSound() {
    for (Span span : unsearched) {
      Lane lane = lanes.find(span.series(), span.design());
      Piece found =
          lane == null || witnesses.sound() != null
              ? null
              : firstSound(
                  new Piece(lane, span.from(), Math.min(span.to(), span.from() + MOST_SEARCHED)));
      if (found != null) {
        witnesses.noteSound(found);
      }
    }
    unsearched = List.of();
  }

  /** The first of these stored replications that was not skipped, or null. */
  @Nullable Piece firstSound(Piece piece) {
    List<Observations> blocks = new ArrayList<>();
    try {
      stored.read(piece.span(), blocks::add);
    } catch (NotFound deletedMeanwhile) {
      return null;
    }
    for (Observations block : blocks) {
      for (int i = 0; i < block.replications(); i++) {
        if (block.endRow(i) > block.firstRow(i)) {
          return new Piece(piece.lane(), block.from() + i, block.from() + i + 1);
        }
      }
    }
    return null;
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
  void completed(Lease lease, Outcome.Completed outcome, long replications, long now) {
    lease.refund();
    charge((double) outcome.busyNanos());
    long successes = replications - outcome.skipped().size();
    TrackRecord track = benching.of(lease.member);
    if (successes > 0) {
      track.passed(lease.notBefore);
      lease.member.ranWell(model);
    }
    if (successes < replications) {
      track.failed(successes == 0, now);
    }
    // A broken worker fails at once, which says nothing of what a replication costs.
    if (successes > 0
        || (witnesses.modelFails() && (witnesses.sound() == null || !track.isDoubted()))) {
      rate.add((double) replications);
      releases.add(Release.VERSION);
      if (workers.size() < MOST_WORKERS_NAMED) {
        workers.add(lease.member.name);
      }
      measure(lease, outcome, replications);
    }
  }

  private void measure(Lease lease, Outcome.Completed outcome, long replications) {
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
        outputs = Math.max(outputs, block.layout().outputs().size());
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

  /**
   * The worker that held this task was lost, perhaps because of it. Only one that was the sole
   * suspect there can be found guilty.
   */
  void suspect(Lease lease, boolean isolated) {
    for (Piece piece : lease.pieces) {
      if (piece.lacksAnyBelow(piece.to())
          && piece.lane().suspect(piece) >= POISON_STRIKES
          && isolated) {
        failAt(
            piece,
            "%s workers in a row were lost while running %s. The model may use up their memory or crash them: see their logs. If the machines were at fault, extend the study to carry on."
                .formatted(
                    piece.lane().strikes(piece.from(), piece.to()),
                    piece.size() == 1
                        ? "it"
                        : "replications " + piece.from() + " to " + (piece.to() - 1)));
      }
    }
  }

  /** After an extension, a search's later places may stand for other designs. */
  void forgetSample() {
    sample = null;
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
        mismatch,
        new RunNotes(benching.faults(), List.copyOf(releases), holders()));
  }

  void drop() {
    dropped = true;
    lanes.wantNothing();
  }

  boolean isDropped() {
    return dropped;
  }

  private void failAt(Piece piece, String cause) {
    Lane lane = piece.lane();
    long first = Math.min(lane.received.nextAbsent(piece.from()), piece.to() - 1);
    lane.fail(new Failure(lane.design, first, cause, ""));
    lanes.reopen();
  }
}
