package dev.repfarm.protocol.observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gathers consecutive replications into blocks, starting a new block when the layout changes. */
public final class Recording {
  private static final int FIRST_CAPACITY = 16;

  private final List<Observations> blocks = new ArrayList<>();
  private Layout layout = Layout.EMPTY;
  private long first;
  private int replications;
  private int rows;
  private int[] rowEnds = new int[FIRST_CAPACITY];
  private double[] simulatedTimes = new double[FIRST_CAPACITY];
  private long[] events = new long[FIRST_CAPACITY];
  private double[][] columns = new double[Layout.EMPTY.width()][FIRST_CAPACITY];

  public Recording(long firstReplication) {
    first = firstReplication;
  }

  /** Appends a replication whose {@code rowCount} rows lie one after another in {@code cells}. */
  public void add(
      Layout rowLayout, double[] cells, int rowCount, double simulatedTime, long eventCount) {
    if (!rowLayout.equals(layout)) {
      closeBlock();
      layout = rowLayout;
      columns = new double[layout.width()][FIRST_CAPACITY];
    }
    makeRoom(rowCount);
    int cell = 0;
    for (int end = rows + rowCount; rows < end; rows++) {
      for (double[] column : columns) {
        column[rows] = cells[cell++];
      }
    }
    rowEnds[replications] = rows;
    simulatedTimes[replications] = simulatedTime;
    events[replications++] = eventCount;
  }

  /** Appends a replication that failed, so that later ones keep their numbers. */
  public void skip() {
    add(Layout.EMPTY, new double[0], 0, 0, 0);
  }

  /** Appends the replications of a block that was recorded elsewhere, and follows these. */
  public void add(Observations block) {
    closeBlock();
    if (block.from() != first) {
      throw new IllegalArgumentException("Expected replication " + first + ", not " + block.from());
    }
    blocks.add(block);
    first = block.to();
  }

  /** The number of the replication that comes next. */
  public long next() {
    return first + replications;
  }

  /** All that has been recorded, in order. */
  public List<Observations> blocks() {
    closeBlock();
    return List.copyOf(blocks);
  }

  private void makeRoom(int moreRows) {
    if (replications == rowEnds.length) {
      rowEnds = Arrays.copyOf(rowEnds, 2 * replications);
      simulatedTimes = Arrays.copyOf(simulatedTimes, 2 * replications);
      events = Arrays.copyOf(events, 2 * replications);
    }
    if (rows + moreRows > columns[0].length) {
      columns = resized(Math.max(2 * rows, rows + moreRows));
    }
  }

  private double[][] resized(int length) {
    double[][] copy = new double[columns.length][];
    Arrays.setAll(copy, c -> Arrays.copyOf(columns[c], length));
    return copy;
  }

  private void closeBlock() {
    if (replications > 0) {
      blocks.add(
          new Observations(
              layout,
              first,
              Arrays.copyOf(rowEnds, replications),
              Arrays.copyOf(simulatedTimes, replications),
              Arrays.copyOf(events, replications),
              resized(rows)));
      first += replications;
      replications = 0;
      rows = 0;
    }
  }
}
