package dev.repfarm.coordinator.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.protocol.json.Json;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Test;

class StudyMetersTest {
  private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
  private long seconds;
  private final StudyMeters meters = new StudyMeters(registry, () -> seconds * 1_000_000_000L);

  private void at(long second, String id, String state, int replications) {
    seconds = second;
    meters.studyChanged(
        Json.read(
            "{\"id\": \"%s\", \"state\": \"%s\", \"replications\": %s}"
                .formatted(id, state, replications),
            StudySummary.class));
  }

  @Test
  void aStallIsTheLongestWaitOfAnyRunningStudyForANewReplication() {
    at(0, "1", "running", 5);
    at(10, "2", "running", 0);
    at(50, "1", "running", 5);
    assertThat(registry.get("repfarm.studies.stalled").gauge().value()).isEqualTo(50);

    at(60, "1", "running", 6);
    assertThat(registry.get("repfarm.studies.stalled").gauge().value()).isEqualTo(50);

    at(70, "2", "failed", 0);
    assertThat(registry.get("repfarm.studies.stalled").gauge().value()).isEqualTo(10);
    assertThat(registry.get("repfarm.studies.failed").counter().count()).isOne();
  }
}
