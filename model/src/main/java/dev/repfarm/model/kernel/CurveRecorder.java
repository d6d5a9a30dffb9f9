package dev.repfarm.model.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * Follows some recorders over simulated time. It only reads them, between events, so the outputs
 * are the same bits with it and without.
 */
public final class CurveRecorder {
  private final List<String> names;
  private final double every;
  private final int mostPoints;
  private final Clock clock;
  private final RecordedRows sheet;

  /** Each recorder's sum and count, up to the last time that it was restarted. */
  private final double[] carried;

  /** The same up to the end of each span. */
  private final List<double[]> totals = new ArrayList<>();

  CurveRecorder(List<String> names, double every, int mostPoints, Clock clock, RecordedRows sheet) {
    this.names = names;
    this.every = every;
    this.mostPoints = mostPoints;
    this.clock = clock;
    this.sheet = sheet;
    carried = new double[2 * names.size()];
  }

  /** Runs the events before this time, pausing at the end of each span that an event follows. */
  void runBefore(double time) {
    while (nextEdge() < time) {
      clock.runBefore(nextEdge());
      if (clock.nextTime() >= Math.min(time, clock.stopTime())) {
        break;
      }
      readAt(nextEdge());
    }
    clock.runBefore(time);
  }

  /** Reads at the edges that the clock has passed with no event, before a cut or the end. */
  void catchUp() {
    while (nextEdge() < clock.now()) {
      readAt(nextEdge());
    }
  }

  private double nextEdge() {
    return (totals.size() + 1) * every;
  }

  private void readAt(double time) {
    if (totals.size() >= mostPoints) {
      throw new IllegalStateException(
          "A curve may have at most " + mostPoints + " points. Raise curves.every");
    }
    double now = clock.now();
    clock.moveTo(time);
    totals.add(total());
    clock.moveTo(now);
  }

  private double[] total() {
    double[] total = carried.clone();
    for (int i = 0; i < names.size(); i++) {
      Accumulator recorder = sheet.recorder(names.get(i));
      if (recorder != null) {
        total[2 * i] += recorder.sum();
        total[2 * i + 1] += recorder.count();
      }
    }
    return total;
  }

  /** The recorders are about to forget their past. */
  void carry() {
    catchUp();
    System.arraycopy(total(), 0, carried, 0, carried.length);
  }

  /** Closes the last span, which may be short, once the run has ended. */
  public void finish() {
    catchUp();
    // An event that was called off may have led past the end.
    while (!totals.isEmpty() && totals.size() * every >= clock.now()) {
      totals.remove(totals.size() - 1);
    }
    readAt(clock.now());
  }

  public int points() {
    return totals.size();
  }

  /** The average over the span that starts at {@code point * every}, or NaN if there is none. */
  public double value(int curve, int point) {
    double[] before = point == 0 ? new double[carried.length] : totals.get(point - 1);
    double count = totals.get(point)[2 * curve + 1] - before[2 * curve + 1];
    return count > 0 ? (totals.get(point)[2 * curve] - before[2 * curve]) / count : Double.NaN;
  }
}
