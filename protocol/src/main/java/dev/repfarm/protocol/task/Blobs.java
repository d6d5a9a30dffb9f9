package dev.repfarm.protocol.task;

import org.jspecify.annotations.Nullable;

/** The contents of model files, by hash. Safe for use by many threads. */
@FunctionalInterface
public interface Blobs {
  /** The content with this hash, or null if it is not held. */
  byte @Nullable [] get(String sha256);
}
