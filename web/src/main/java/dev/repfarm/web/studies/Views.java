package dev.repfarm.web.studies;

import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.study.result.State;
import dev.repfarm.web.http.Encoded;
import dev.repfarm.web.http.Reply;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The views of studies that many viewers ask for, each made once for a version of its study. */
final class Views {
  /** A view of a running study is not made again until this many times its cost has passed. */
  private static final int REST_FACTOR = 20;

  private record Made(long version, State state, long restUntilNanos, Encoded body) {}

  private record Key(String study, List<String> view) {}

  /** Its lock has all who ask at once wait for one maker. */
  private static final class Slot {
    @Nullable Made made;
    long bytes;
  }

  /** A restored backup repeats ids and versions, so tags are of one process. */
  private final String run = Long.toHexString(new SplittableRandom().nextLong());

  private final long budgetBytes;
  private final LongSupplier nanos;

  /** Least recently used first. */
  private final Map<Key, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);

  private long heldBytes;

  Views(long budgetBytes, LongSupplier nanos) {
    this.budgetBytes = budgetBytes;
    this.nanos = nanos;
  }

  /** The JSON of a view, which is no older than the summary unless the study is running. */
  Encoded get(StudySummary study, List<String> view, Supplier<byte[]> maker) {
    Key key = new Key(study.id() + " " + study.submitted(), view);
    Slot slot = slot(key);
    synchronized (slot) {
      Made made = slot.made;
      long start = nanos.getAsLong();
      if (made == null || stale(made, study, start)) {
        Encoded body =
            Encoded.of(
                Reply.JSON,
                run + "-" + study.version() + "-" + study.state().keyword(),
                maker.get());
        long end = nanos.getAsLong();
        made = new Made(study.version(), study.state(), end + REST_FACTOR * (end - start), body);
        slot.made = made;
        account(key, slot, body.bytes());
      }
      return made.body();
    }
  }

  private static boolean stale(Made made, StudySummary study, long now) {
    boolean resting = study.state() == State.RUNNING && now - made.restUntilNanos() < 0;
    return made.state() != study.state() || (made.version() < study.version() && !resting);
  }

  private synchronized Slot slot(Key key) {
    Slot slot = slots.get(key);
    if (slot == null) {
      slot = new Slot();
      slots.put(key, slot);
      account(key, slot, 0);
    }
    return slot;
  }

  private synchronized void account(Key key, Slot slot, long bodyBytes) {
    if (!slot.equals(slots.get(key))) {
      return;
    }
    // Even an empty slot counts, or requests that fail could add them without end.
    long bytes = bodyBytes + (16 << 10);
    heldBytes += bytes - slot.bytes;
    slot.bytes = bytes;
    for (Iterator<Slot> oldest = slots.values().iterator();
        heldBytes > budgetBytes && slots.size() > 1; ) {
      heldBytes -= oldest.next().bytes;
      oldest.remove();
    }
  }
}
