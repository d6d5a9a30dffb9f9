package dev.repfarm.web.studies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.result.State;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ViewsTest {
  private final AtomicLong nanos = new AtomicLong();
  private final AtomicInteger made = new AtomicInteger();
  private final Views views = new Views(1 << 20, nanos::get);

  /** Making a view takes 10 ns by the test's clock. */
  private int get(String id, State state, long version) {
    StudySummary study =
        Json.read(
            Json.write(Map.of("id", id, "state", state, "version", version)), StudySummary.class);
    return Integer.parseInt(
        views
            .get(
                study,
                List.of("whole"),
                () -> {
                  nanos.addAndGet(10);
                  return Integer.toString(made.incrementAndGet()).getBytes(StandardCharsets.UTF_8);
                })
            .plain()
            .toString());
  }

  @Test
  void howeverManyAskAViewIsMadeOnce() {
    assertThat(IntStream.range(0, 100).parallel().map(viewer -> get("1", State.DONE, 7)))
        .containsOnly(1);
  }

  @Test
  void aRunningStudysViewRestsInProportionToItsCostButItsEndShowsAtOnce() {
    get("1", State.RUNNING, 1);
    nanos.addAndGet(199);
    assertThat(get("1", State.RUNNING, 2)).isEqualTo(1);
    nanos.addAndGet(1);
    assertThat(get("1", State.RUNNING, 2)).isEqualTo(2);
    assertThat(get("1", State.DONE, 3)).isEqualTo(3);
    assertThat(get("1", State.DONE, 9)).isEqualTo(4);
  }

  @Test
  void viewsThatNoOneAsksForMakeRoom() {
    get("idle", State.DONE, 1);
    int watched = get("watched", State.DONE, 1);
    for (int other = 0; other < 200; other++) {
      get("other " + other, State.DONE, 1);
      assertThat(get("watched", State.DONE, 1)).isEqualTo(watched);
    }
    assertThat(get("idle", State.DONE, 1)).isEqualTo(203);
  }
}
