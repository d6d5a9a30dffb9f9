package dev.repfarm.model.stream;

import java.nio.charset.StandardCharsets;

/**
 * Steele, Lea and Flood's SplitMix64, whose n-th word is computed directly, and the keys that name
 * its streams. The values are a released format.
 */
public final class SplitMix {
  /** 2^64 over the golden ratio. */
  public static final long GAMMA = 0x9e3779b97f4a7c15L;

  private SplitMix() {}

  /** Word {@code index}, counted from 0, of the generator seeded with {@code key}. */
  public static long word(long key, long index) {
    return mix(state(key, index));
  }

  /** Each word's state is {@link #GAMMA} more than the one before. */
  static long state(long key, long index) {
    return key + (index + 1) * GAMMA;
  }

  static long mix(long state) {
    long z = state;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** A key below another. Different labels under one key never give the same result. */
  public static long child(long key, long label) {
    return word(key ^ label, 0);
  }

  /** The label of a name: 64-bit FNV-1a of its UTF-8 bytes. */
  public static long label(String name) {
    long hash = 0xcbf29ce484222325L;
    for (byte b : name.getBytes(StandardCharsets.UTF_8)) {
      hash = (hash ^ (b & 0xff)) * 0x100000001b3L;
    }
    return hash;
  }
}
