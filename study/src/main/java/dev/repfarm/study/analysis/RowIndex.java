package dev.repfarm.study.analysis;

import java.util.Arrays;

/** One design's rows, each with the key of its replication, packed so that they sort by key. */
final class RowIndex {
  private long[] entries = new long[4];
  private int size;

  void add(int key, int row) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, size + size / 2);
    }
    entries[size++] = (long) key << Integer.SIZE | row;
  }

  void sort() {
    Arrays.sort(entries, 0, size);
  }

  int size() {
    return size;
  }

  int key(int position) {
    return (int) (entries[position] >> Integer.SIZE);
  }

  int row(int position) {
    return (int) entries[position];
  }

  /** The first position, once sorted, whose key is at least this one. */
  int from(int key) {
    int found = Arrays.binarySearch(entries, 0, size, (long) key << Integer.SIZE);
    return found < 0 ? -found - 1 : found;
  }
}
