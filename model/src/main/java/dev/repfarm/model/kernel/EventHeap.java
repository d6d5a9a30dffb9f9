package dev.repfarm.model.kernel;

import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * A binary heap of times and tags, in primitive arrays. Equal times are ordered by tag.
 *
 * <p>Times are never negative, so their bits order as they do. Taking the first entry leaves a hole
 * at the root, which the next addition fills: most events schedule another, and save a sift that
 * way.
 */
final class EventHeap {
  private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

  /** A later entry than this one is cheaper to add at the bottom, leaving the hole for a sooner. */
  private static final int NEAR_THE_ROOT = 16;

  /** The root is at 1. The entry after the last is always later than any real one. */
  private long[] times = {0, Long.MAX_VALUE, 0, 0};

  private long[] tags = new long[times.length];
  private int size;
  private boolean holeAtRoot;

  void add(double time, long tag) {
    long bits = Double.doubleToRawLongBits(time);
    if (holeAtRoot && (size < NEAR_THE_ROOT || bits < times[NEAR_THE_ROOT])) {
      holeAtRoot = false;
      sink(1, bits, tag);
      return;
    }
    if (size + 2 == times.length) {
      times = Arrays.copyOf(times, 2 * times.length);
      tags = Arrays.copyOf(tags, times.length);
    }
    int at = ++size;
    times[at + 1] = Long.MAX_VALUE;
    // Tags only grow, so a new entry never passes one with the same time.
    for (; at > 1 && bits < times[at >> 1]; at >>= 1) {
      times[at] = times[at >> 1];
      tags[at] = tags[at >> 1];
    }
    times[at] = bits;
    tags[at] = tag;
  }

  /** The earliest time, or infinity if there is none. */
  double firstTime() {
    if (holeAtRoot) {
      holeAtRoot = false;
      long last = times[size];
      times[size--] = Long.MAX_VALUE;
      if (size > 0) {
        sink(1, last, tags[size + 1]);
      }
    }
    return Double.longBitsToDouble(size == 0 ? NEVER : times[1]);
  }

  /** The tag of the entry that {@link #firstTime} has just found. */
  long firstTag() {
    return tags[1];
  }

  /** Removes the entry that {@link #firstTime} has just found, and gives its tag. */
  long takeFirst() {
    holeAtRoot = true;
    return tags[1];
  }

  /** The latest time short of infinity, or 0. */
  double lastTime() {
    long last = 0;
    for (int at = holeAtRoot ? 2 : 1; at <= size; at++) {
      last = times[at] == NEVER ? last : Math.max(last, times[at]);
    }
    return Double.longBitsToDouble(last);
  }

  int size() {
    return holeAtRoot ? size - 1 : size;
  }

  /** Removes the entries whose tags pass the test, which sees each once. */
  void removeIf(LongPredicate unwanted) {
    int kept = 0;
    for (int at = holeAtRoot ? 2 : 1; at <= size; at++) {
      if (!unwanted.test(tags[at])) {
        times[++kept] = times[at];
        tags[kept] = tags[at];
      }
    }
    holeAtRoot = false;
    size = kept;
    times[size + 1] = Long.MAX_VALUE;
    for (int at = size / 2; at >= 1; at--) {
      sink(at, times[at], tags[at]);
    }
  }

  private void sink(int from, long time, long tag) {
    long[] times = this.times;
    long[] tags = this.tags;
    int at = from;
    for (int child = 2 * at; child <= size; child = 2 * at) {
      long lead = times[child + 1] - times[child];
      if (lead == 0) {
        lead = tags[child + 1] - tags[child];
      }
      // Which child is earlier is a coin toss, so it is settled without a branch.
      child += (int) (lead >>> 63);
      if (time < times[child] || (time == times[child] && tag < tags[child])) {
        break;
      }
      times[at] = times[child];
      tags[at] = tags[child];
      at = child;
    }
    times[at] = time;
    tags[at] = tag;
  }
}
