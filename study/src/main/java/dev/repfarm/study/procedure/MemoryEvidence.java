package dev.repfarm.study.procedure;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Series;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Observations held on the heap, for studies that are not stored. */
public final class MemoryEvidence implements Evidence {
  private record Key(String series, int design) {}

  private final Map<Key, TreeMap<Long, Observations>> blocks = new HashMap<>();

  /** Appends a block, which must begin where the prefix ends. */
  public void add(Series series, int design, Observations block) {
    if (block.from() != available(series, design)) {
      throw new IllegalArgumentException(
          "Replication " + block.from() + " does not extend the prefix");
    }
    blocks
        .computeIfAbsent(new Key(series.name(), design), key -> new TreeMap<>())
        .put(block.from(), block);
  }

  @Override
  public long available(Series series, int design) {
    TreeMap<Long, Observations> held = blocks.get(new Key(series.name(), design));
    return held == null ? 0 : held.lastEntry().getValue().to();
  }

  @Override
  public void read(Series series, int design, long from, long to, Consumer<Observations> reader) {
    if (from >= to) {
      return;
    }
    TreeMap<Long, Observations> held = blocks.get(new Key(series.name(), design));
    if (held == null || to > available(series, design)) {
      throw new IllegalArgumentException("Replications up to " + to + " have not been observed");
    }
    held.subMap(held.floorKey(from), to)
        .values()
        .forEach(block -> reader.accept(block.within(from, to)));
  }
}
