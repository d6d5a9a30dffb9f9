package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Demand;
import dev.repfarm.coordinator.backlog.Lane;
import dev.repfarm.coordinator.backlog.Pace;
import dev.repfarm.coordinator.backlog.Piece;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Failure;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a failure is the model's or the machine's. A failed replication runs again, on
 * another worker if there is one. If it succeeds, the machine was at fault. It counts against the
 * model once it has failed twice on workers that can still run other replications.
 */
final class Witnesses {
  private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** A model that is known to fail now and then is not given so long to recover. */
  private static final long SHORT_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /** A longer replication is not worth running only to vouch for a worker with a good record. */
  private static final long QUICK_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** Where nothing has ever succeeded, so many workers' word is enough. */
  private static final int ENOUGH_WORKERS = 5;

  private static final int MOST_OPEN = 20_000;
  private static final int MOST_PIECES = 100;

  private final Benching benching;
  private final NavigableMap<Place, Inquiry> open = new TreeMap<>();
  private @Nullable Piece sound;
  private boolean modelFails;

  /** A failure that is the model's, with the empty block that stands for it if it is skipped. */
  record Confirmed(Lane lane, Failure failure, @Nullable Observations gap) {}

  private record Place(int lane, long replication) implements Comparable<Place> {
    @Override
    public int compareTo(Place other) {
      return lane != other.lane ? lane - other.lane : Long.compare(replication, other.replication);
    }
  }

  /**
   * One that {@code repeats} came after an earlier one had been vouched for, so no one spell of
   * trouble explains both.
   */
  private record Report(
      WorkerState member, Failure failure, @Nullable Observations gap, long at, boolean repeats) {}

  /** One failed replication. It stays lent, so that it is not given out as ordinary work. */
  private static final class Inquiry {
    final Piece piece;
    final List<Report> reports = new ArrayList<>();
    @Nullable Lease rerun;

    Inquiry(Piece piece) {
      this.piece = piece;
    }

    long reportsBy(WorkerState member) {
      return reports.stream().filter(report -> report.member().equals(member)).count();
    }

    Report last() {
      return reports.get(reports.size() - 1);
    }
  }

  /** How fit a worker is to run a failed replication again, the best first. */
  private enum Fitness {
    FRESH,
    DOUBTED,
    SAME,
    SPENT
  }

  Witnesses(Benching benching) {

    this.benching = benching;
  }

  boolean isIdle() {
    return open.isEmpty();
  }

  /** A replication that is known to succeed, or null. */
  @Nullable Piece sound() {
    return sound;
  }

  void noteSound(Piece replication) {
    sound = sound == null ? replication : sound;
  }

  /** Whether some failure has been found to be the model's. */
  boolean modelFails() {
    return modelFails;
  }

  /** A replication that has not been received has failed. */
  void reported(Lease lease, Lane lane, Failure failure, @Nullable Observations gap, long now) {
    long replication = failure.replication();
    Inquiry inquiry =
        open.computeIfAbsent(
            new Place(lane.place, replication),
            place -> {
              Piece piece = new Piece(lane, replication, replication + 1);
              lane.lend(piece);
              return new Inquiry(piece);
            });
    // An outcome that was sent twice is not its own witness.
    if (lease.equals(inquiry.rerun) || inquiry.reportsBy(lease.member) == 0) {
      boolean repeats =
          !isQuick(inquiry.piece)
              || inquiry.reports.stream().anyMatch(report -> isVouched(inquiry, report));
      inquiry.reports.add(new Report(lease.member, failure, gap, now, repeats));
    }
  }

  /** These replications, now received, have succeeded on this worker. */
  void succeeded(Piece piece, WorkerState member, long now) {
    noteSound(new Piece(piece.lane(), piece.from(), piece.from() + 1));
    int lane = piece.lane().place;
    Collection<Inquiry> settled =
        open.subMap(new Place(lane, piece.from()), new Place(lane, piece.to())).values();
    for (Inquiry inquiry : settled) {
      piece.lane().takeBack(inquiry.piece);
      inquiry.reports.forEach(
          report ->
              benching.blame(
                  report.member(),
                  report.failure(),
                  !report.member().equals(member),
                  report.at(),
                  now));
    }
    settled.clear();
  }

  /** The worker has failed a replication that is known to succeed, so its word is worthless. */
  void discredit(WorkerState member) {
    open.values()
        .forEach(inquiry -> inquiry.reports.removeIf(report -> report.member().equals(member)));
  }

  /** Closes the inquiries that have had their witness. */
  List<Confirmed> confirm(WorkerLeases pool, long now) {
    List<Confirmed> confirmed = new ArrayList<>();
    for (Iterator<Inquiry> inquiries = open.values().iterator(); inquiries.hasNext(); ) {
      Inquiry inquiry = inquiries.next();
      Report decisive = inquiry.reports.size() < 2 ? null : decisive(inquiry, pool, now);
      if (decisive != null) {
        inquiries.remove();
        inquiry.piece.lane().takeBack(inquiry.piece);
        inquiry.reports.forEach(report -> benching.of(report.member()).excuse());
        confirmed.add(new Confirmed(inquiry.piece.lane(), decisive.failure(), decisive.gap()));
        modelFails = true;
      }
    }
    return confirmed;
  }

  /** Whether the worker is to have no ordinary work until it has passed a test. */
  boolean holdsBack(WorkerState member) {
    TrackRecord track = benching.of(member);
    return open.size() > MOST_OPEN
        || (track.keepsFailing() && (sound != null || (!modelFails && !open.isEmpty())))
        || (track.cause() != null && sound != null && isQuick(sound));
  }

  /** The sound replication, if running it would settle a doubt about this worker. */
  List<Piece> testFor(WorkerState member) {
    TrackRecord track = benching.of(member);
    if (sound == null || (track.test != null && track.test.isHeld())) {
      return List.of();
    }
    boolean awaited =
        !open.isEmpty() && track.isUnvouched() && (isQuick(sound) || !track.isTrusted());
    return awaited || (track.isDoubted() && holdsBack(member)) ? List.of(sound) : List.of();
  }

  /** The failed replications that this worker should run again, as the pieces of one task. */
  List<Piece> rerunsFor(WorkerState member, WorkerLeases pool, long now) {
    List<Piece> pieces = new ArrayList<>();
    double nanos = 0;
    for (Inquiry inquiry : open.values()) {
      Lane lane = inquiry.piece.lane();
      if ((pieces.isEmpty() || lane.series.equals(pieces.get(0).lane().series))
          && needsRerun(inquiry, now)
          && mayRerun(inquiry, member, pool, now)) {
        pieces.add(inquiry.piece);
        nanos += lane.pace().known() ? lane.pace().nanosEach() : Demand.TASK_NANOS;
        boolean endsItsTask = inquiry.reports.isEmpty() || inquiry.last().gap() == null;
        if (endsItsTask || nanos >= Demand.TASK_NANOS || pieces.size() == MOST_PIECES) {
          break;
        }
      }
    }
    return pieces;
  }

  /** The lease holds what {@link #rerunsFor} or {@link #testFor} gave. */
  void given(Lease lease) {
    lease.inquiry = true;
    for (Piece piece : lease.pieces) {
      Inquiry inquiry = open.get(new Place(piece.lane().place, piece.from()));
      if (inquiry == null) {
        benching.of(lease.member).test = lease;
      } else {
        inquiry.rerun = lease;
      }
    }
  }

  /** The report to believe, once there are enough; otherwise null. */
  private @Nullable Report decisive(Inquiry inquiry, WorkerLeases pool, long now) {
    List<Report> vouched =
        inquiry.reports.stream().filter(report -> isVouched(inquiry, report)).toList();
    if (areEnough(vouched)) {
      // Of a task's many failures, only the first few keep their logs.
      return vouched.get(vouched.get(1).failure().log().isEmpty() ? 0 : 1);
    }
    if (sound != null || pool.expectsOthers(inquiry.reports.get(0).at())) {
      return null;
    }
    boolean allAgree =
        inquiry.reports.stream().map(Report::member).distinct().count() >= ENOUGH_WORKERS
            || pool.members().stream()
                .allMatch(member -> !isAvailable(member, now) || inquiry.reportsBy(member) > 0);
    return allAgree ? inquiry.last() : null;
  }

  private boolean isVouched(Inquiry inquiry, Report report) {
    TrackRecord track = benching.of(report.member());
    return track.cause() == null
        && (track.hasPassedSince(report.at()) || (track.isTrusted() && !isQuick(inquiry.piece)));
  }

  private boolean needsRerun(Inquiry inquiry, long now) {
    Lane lane = inquiry.piece.lane();
    if ((inquiry.rerun != null && inquiry.rerun.isHeld())
        || inquiry.piece.from() >= lane.shortOfFailure(lane.ahead)) {
      return false;
    }
    if (sound == null) {
      return true;
    }
    List<Report> live =
        inquiry.reports.stream()
            .filter(
                report ->
                    isVouched(inquiry, report)
                        || (isAvailable(report.member(), now)
                            && benching.of(report.member()).cause() == null))
            .toList();
    return !areEnough(live)
        && (live.isEmpty()
            || !isQuick(inquiry.piece)
            || live.stream().anyMatch(report -> isVouched(inquiry, report)));
  }

  private static boolean areEnough(List<Report> reports) {
    return reports.size() >= 2 && reports.stream().anyMatch(Report::repeats);
  }

  private boolean mayRerun(Inquiry inquiry, WorkerState member, WorkerLeases pool, long now) {
    Fitness fitness = fitness(inquiry, member);
    if (fitness == Fitness.SPENT
        || (fitness == Fitness.SAME
            && now - inquiry.last().at() < (modelFails ? SHORT_PAUSE_NANOS : PAUSE_NANOS))) {
      return false;
    }
    return fitness == Fitness.FRESH
        || pool.members().stream()
            .noneMatch(
                other -> isAvailable(other, now) && fitness(inquiry, other).compareTo(fitness) < 0);
  }

  private Fitness fitness(Inquiry inquiry, WorkerState member) {
    long reports = inquiry.reportsBy(member);
    if (reports > 0) {
      return reports > 1 && (sound == null || benching.of(member).cause() != null)
          ? Fitness.SPENT
          : Fitness.SAME;
    }
    return benching.of(member).isDoubted() ? Fitness.DOUBTED : Fitness.FRESH;
  }

  private boolean isAvailable(WorkerState member, long now) {
    return member.isActive() && benching.admits(member, now);
  }

  private static boolean isQuick(Piece piece) {
    Pace pace = piece.lane().pace();
    return !pace.known() || pace.nanosEach() < QUICK_NANOS;
  }
}
