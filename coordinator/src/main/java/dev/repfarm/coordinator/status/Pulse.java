package dev.repfarm.coordinator.status;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Tells whether a background loop still comes round without a fault of its own. */
public final class Pulse {
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(10);

  private final LongSupplier nanos;
  private volatile long beatAt;

  public Pulse(LongSupplier nanos) {
    this.nanos = nanos;
    beatAt = nanos.getAsLong();
  }

  public void beat() {
    beatAt = nanos.getAsLong();
  }

  public boolean hasStopped() {
    return nanos.getAsLong() - beatAt > PATIENCE_NANOS;
  }
}
