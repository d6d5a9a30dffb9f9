package dev.repfarm.model.draws;

import dev.repfarm.model.stream.SplitMix;
import java.util.Arrays;

/** Which draws of an input have been taken, as words of 64 neighbours in a hash table. */
public final class TakenDraws {
  /** A longer run forgets its oldest draws, which a model is the least likely to ask for again. */
  private static final int MOST_SLOTS = 1 << 17;

  private final long inOrder;

  /** For each slot the number of its word, then the word, which is 0 only in a free slot. */
  private long[] table = new long[16];

  private int used;

  /** The first so many draws have been taken already. */
  public TakenDraws(long inOrder) {
    this.inOrder = inOrder;
  }

  /** Notes a draw, and says whether it is new. */
  public boolean take(long index) {
    int at = find(table, index >> 6);
    long word = table[at + 1];
    table[at + 1] = word | (1L << index);
    if (word == 0) {
      table[at] = index >> 6;
      if (++used > table.length / 4) {
        makeRoom();
      }
    }
    return ((word >>> index) & 1) == 0 && (index < 0 || index >= inOrder);
  }

  private static int find(long[] table, long number) {
    int at = (int) ((number * SplitMix.GAMMA) >>> 40) & (table.length - 2);
    while (table[at + 1] != 0 && table[at] != number) {
      at = (at + 2) & (table.length - 2);
    }
    return at;
  }

  private void makeRoom() {
    if (table.length == 2 * MOST_SLOTS) {
      Arrays.fill(table, 0);
      used = 0;
      return;
    }
    long[] old = table;
    table = new long[2 * old.length];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from + 1] != 0) {
        System.arraycopy(old, from, table, find(table, old[from]), 2);
      }
    }
  }
}
