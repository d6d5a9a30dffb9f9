package dev.repfarm.coordinator.backlog;

import java.util.Map;
import java.util.TreeMap;

/** A set of replication numbers, held as ranges that include their start and not their end. */
public final class Ranges {
  private final TreeMap<Long, Long> ends = new TreeMap<>();

  void add(long from, long to) {
    if (from >= to) {
      return;
    }
    Map.Entry<Long, Long> before = ends.floorEntry(from);
    long start = before != null && before.getValue() >= from ? before.getKey() : from;
    Map.Entry<Long, Long> last = ends.floorEntry(to);
    long end = last == null ? to : Math.max(to, last.getValue());
    ends.subMap(start, true, to, true).clear();
    ends.put(start, end);
  }

  Ranges copy() {
    Ranges copy = new Ranges();
    copy.ends.putAll(ends);
    return copy;
  }

  /** The first number, from this one on, that is not in the set. */
  public long nextAbsent(long from) {
    Map.Entry<Long, Long> range = ends.floorEntry(from);
    return range == null ? from : Math.max(from, range.getValue());
  }

  /** The first number, from this one on, that is in the set; the largest long if there is none. */
  public long nextPresent(long from) {
    if (nextAbsent(from) > from) {
      return from;
    }
    Long start = ends.higherKey(from);
    return start == null ? Long.MAX_VALUE : start;
  }

  long countBelow(long limit) {
    long count = 0;
    for (Map.Entry<Long, Long> range : ends.headMap(limit).entrySet()) {
      count += Math.min(range.getValue(), limit) - range.getKey();
    }
    return count;
  }
}
