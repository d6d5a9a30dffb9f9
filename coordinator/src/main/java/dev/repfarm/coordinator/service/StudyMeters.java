package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.study.result.State;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/** The meters on which alerts for failed and stalled studies rest. */
final class StudyMeters implements Coordinator.Listener {
  /** How far a running study has come, and since when. */
  private record Mark(long replications, long sinceNanos) {}

  private final LongSupplier nanos;
  private final Counter failed;
  private final Map<String, Mark> running = new ConcurrentHashMap<>();

  StudyMeters(MeterRegistry registry, LongSupplier nanos) {
    this.nanos = nanos;
    failed =
        Counter.builder("repfarm.studies.failed")
            .description("Studies that failed")
            .register(registry);
    Gauge.builder("repfarm.studies.stalled", this::longestStallSeconds)
        .baseUnit("seconds")
        .description("The longest that a running study has gone without a new replication")
        .register(registry);
  }

  @Override
  public void studyChanged(StudySummary study) {
    if (study.state() == State.FAILED) {
      failed.increment();
    }
    Mark last = running.get(study.id());
    if (study.state() != State.RUNNING) {
      running.remove(study.id());
    } else if (last == null || last.replications() != study.replications()) {
      running.put(study.id(), new Mark(study.replications(), nanos.getAsLong()));
    }
  }

  @Override
  public void studyDeleted(String id) {
    running.remove(id);
  }

  private double longestStallSeconds() {
    long now = nanos.getAsLong();
    return running.values().stream()
        .mapToDouble(mark -> (now - mark.sinceNanos()) / 1e9)
        .max()
        .orElse(0);
  }
}
