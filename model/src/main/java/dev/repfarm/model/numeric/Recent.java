package dev.repfarm.model.numeric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Shares tables between replications and threads, in bounded memory. */
public final class Recent<K, V> {
  private static final int MOST_KEPT = 128;

  private final Map<K, V> kept = new ConcurrentHashMap<>();
  private final Function<K, V> maker;

  /** The maker must give equivalent values for equal keys, since any may be made again. */
  public Recent(Function<K, V> maker) {
    this.maker = maker;
  }

  public V get(K key) {
    V value = kept.get(key);
    if (value == null) {
      if (kept.size() >= MOST_KEPT) {
        kept.clear();
      }
      value = maker.apply(key);
      kept.put(key, value);
    }
    return value;
  }
}
