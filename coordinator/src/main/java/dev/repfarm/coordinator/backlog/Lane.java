package dev.repfarm.coordinator.backlog;

import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The replications of one design in one series: which are wanted, out with workers, or back. */
public final class Lane {
  /** One design may be far slower than the rest, so each begins with small pieces. */
  private static final long FIRST_PIECE = 4;

  private static final long GROWTH = 16;

  public final Series series;
  public final int design;

  /** Its place among the lanes of its study, in order of first use. */
  public final int place;

  /** What has come back, committed or about to be. */
  public final Ranges received = new Ranges();

  /** The unbroken prefix that is committed. */
  public long prefix;

  /** What the present step needs, what it may need next, and the most that any step has needed. */
  public long needed;

  public long ahead;
  long asked;

  private final Pace pace = new Pace();
  private final Pace seriesPace;
  private final Map<Piece, Integer> out = new HashMap<>();
  private final List<Suspicion> suspicions = new ArrayList<>();

  /** What is back or out; null when it must be worked out afresh. */
  private @Nullable Ranges covered;

  private long largestPiece = FIRST_PIECE;
  private @Nullable Failure failure;

  private record Suspicion(long from, long to, int strikes) {}

  Lane(Series series, int design, int place, Pace seriesPace) {
    this.place = place;
    this.series = series;
    this.design = design;
    this.seriesPace = seriesPace;
  }

  public void receive(long from, long to) {
    received.add(from, to);
    cover(from, to);
    suspicions.removeIf(suspicion -> received.nextAbsent(suspicion.from()) >= suspicion.to());
    if (failure != null && isReceived(failure.replication())) {
      failure = null;
    }
  }

  public void lend(Piece piece) {
    out.merge(piece, 1, Integer::sum);
    cover(piece.from(), piece.to());
  }

  /** Returns whether that leaves replications which nobody is running. */
  public boolean takeBack(Piece piece) {
    out.computeIfPresent(piece, (same, copies) -> copies == 1 ? null : copies - 1);
    if (!piece.lacksAnyBelow(Long.MAX_VALUE)) {
      return false;
    }
    covered = null;
    return true;
  }

  /** The first replication that is neither back nor out. */
  long firstOpen() {
    return covered().nextAbsent(0);
  }

  /** Where the open stretch that starts there ends, or its next piece must. */
  long endOfPiece(long from) {
    return Math.min(covered().nextPresent(from), from + largestPiece);
  }

  long openBelow(long limit) {
    return limit - covered().countBelow(limit);
  }

  /** Nothing from a failure on is worth running. */
  public long shortOfFailure(long target) {
    return failure == null ? target : Math.min(target, failure.replication());
  }

  /** The earliest failure that has had its witness. */
  public @Nullable Failure failure() {
    return failure;
  }

  public void fail(Failure found) {
    if (!isReceived(found.replication())
        && (failure == null || found.replication() < failure.replication())) {
      failure = found;
    }
  }

  /** This design's own pace once it is known, and until then that of the whole series. */
  public Pace pace() {
    return pace.known() ? pace : seriesPace;
  }

  public void measure(long replications, double nanos, double bytes) {
    pace.add(replications, nanos, bytes);
    largestPiece = Math.max(largestPiece, GROWTH * replications);
  }

  public Pace seriesPace() {
    return seriesPace;
  }

  /** How many workers have been lost while running any of these replications. */
  public int strikes(long from, long to) {
    int most = 0;
    for (Suspicion suspicion : suspicions) {
      if (suspicion.from() < to && from < suspicion.to()) {
        most = Math.max(most, suspicion.strikes());
      }
    }
    return most;
  }

  /** Counts a lost worker against the piece, and returns its strikes. */
  public int suspect(Piece piece) {
    int strikes = strikes(piece.from(), piece.to()) + 1;
    suspicions.add(new Suspicion(piece.from(), piece.to(), strikes));
    return strikes;
  }

  /** Withdraws the piece's last strike, since its worker has turned out to be alive. */
  public void acquit(Piece piece) {
    for (int i = suspicions.size() - 1; i >= 0; i--) {
      if (suspicions.get(i).from() == piece.from() && suspicions.get(i).to() == piece.to()) {
        suspicions.remove(i);
        return;
      }
    }
  }

  private void cover(long from, long to) {
    if (covered != null) {
      covered.add(from, to);
    }
  }

  private Ranges covered() {
    if (covered == null) {
      Ranges all = received.copy();
      out.keySet().forEach(piece -> all.add(piece.from(), piece.to()));
      covered = all;
    }
    return covered;
  }

  public boolean isReceived(long replication) {
    return received.nextAbsent(replication) > replication;
  }
}
