package dev.repfarm.coordinator.backlog;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;

/**
 * Cuts tasks, as they are wanted, from the lanes that fall short of a target. The lane that is
 * furthest behind goes first, so that the designs' prefixes grow together.
 */
public final class Demand {
  /** Long enough to hide a task's overhead, and short enough to share workers and to lose. */
  public static final double TASK_NANOS = 200e6;

  /**
   * From this many strikes on, a worker holds ever fewer such tasks at once, so the guilty one
   * shows.
   */
  public static final int SUSPECT_STRIKES = 4;

  private static final double LEAST_TASK_NANOS = 4e6;

  /** A large farm gets longer tasks, so that 10,000 threads return about 1,000 a second. */
  private static final double TASK_NANOS_PER_THREAD = 3e6;

  private static final double MOST_TASK_NANOS = 10e9;
  private static final long MOST_TASK_BYTES = 1 << 20;
  private static final int MOST_PIECES = 500;

  private final PriorityQueue<Turn> turns = new PriorityQueue<>();
  private long open;

  private record Turn(Lane lane, long from, long target, int place) implements Comparable<Turn> {
    @Override
    public int compareTo(Turn other) {
      return from != other.from ? Long.compare(from, other.from) : place - other.place;
    }
  }

  Demand(List<Lane> lanes, ToLongFunction<Lane> targets) {
    for (Lane lane : lanes) {
      long target = lane.shortOfFailure(targets.applyAsLong(lane));
      if (lane.firstOpen() < target) {
        turns.add(new Turn(lane, lane.firstOpen(), target, turns.size()));
        open += lane.openBelow(target);
      }
    }
  }

  public boolean isEmpty() {
    return turns.isEmpty();
  }

  /** About how many replications are left to give out. */
  public long open() {
    return open;
  }

  /** Whether the next replication is known to take less than this. */
  public boolean isQuickerThan(long nanos) {
    Turn next = turns.peek();
    return next != null && next.lane().pace().known() && next.lane().pace().nanosEach() < nanos;
  }

  /**
   * The pieces of the next task, already lent; none if there is nothing that the worker may take.
   *
   * @param mostStrikes of a suspect that the worker may take
   */
  public List<Piece> cut(int farmThreads, int mostStrikes) {
    List<Piece> pieces = new ArrayList<>();
    List<Turn> later = new ArrayList<>();
    double nanosLeft = 0;
    double bytesLeft = MOST_TASK_BYTES;
    while (!turns.isEmpty() && pieces.size() < MOST_PIECES) {
      Turn turn = turns.peek();
      Lane lane = turn.lane();
      Pace pace = lane.pace();
      if (pieces.isEmpty()) {
        nanosLeft = budget(pace, farmThreads);
      }
      long room =
          pace.known()
              ? (long) Math.min(nanosLeft / pace.nanosEach(), bytesLeft / pace.bytesEach())
              : 0;
      if (!pieces.isEmpty() && (room == 0 || !lane.series.equals(pieces.get(0).lane().series))) {
        break;
      }
      turns.remove();
      long from = lane.firstOpen();
      long to = Math.min(Math.min(turn.target(), lane.endOfPiece(from)), from + Math.max(1, room));
      int strikes = lane.strikes(from, to);
      boolean suspect = strikes >= SUSPECT_STRIKES;
      if (from < to && (!suspect || (strikes <= mostStrikes && pieces.isEmpty()))) {
        Piece piece = new Piece(lane, from, to);
        lane.lend(piece);
        pieces.add(piece);
        open -= piece.size();
        nanosLeft = suspect || !pace.known() ? 0 : nanosLeft - piece.size() * pace.nanosEach();
        bytesLeft -= pace.known() ? piece.size() * pace.bytesEach() : 0;
      }
      if (lane.firstOpen() < turn.target()) {
        later.add(new Turn(lane, lane.firstOpen(), turn.target(), turn.place()));
      }
    }
    turns.addAll(later);
    return pieces;
  }

  /** Tasks shrink as the work runs out, so that all threads finish together. */
  private double budget(Pace pace, int farmThreads) {
    if (!pace.known()) {
      return 0;
    }
    double share = open * pace.nanosEach() / (2.0 * farmThreads);
    double usual =
        Math.min(MOST_TASK_NANOS, Math.max(TASK_NANOS, farmThreads * TASK_NANOS_PER_THREAD));
    return Math.max(LEAST_TASK_NANOS, Math.min(usual, share));
  }
}
