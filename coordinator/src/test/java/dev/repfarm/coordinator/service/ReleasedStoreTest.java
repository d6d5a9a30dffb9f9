package dev.repfarm.coordinator.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.coordinator.store.postgres.PostgresServer;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.PackedObservations;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.inspection.StoredStudy;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.State;
import dev.repfarm.worker.running.TaskRunner;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Pins the stored format: each release's data directory must open whole, replay and go on. */
class ReleasedStoreTest {
  private static final StudyQuery ALL = new StudyQuery("", Set.of(), 0, 100);

  @TempDir Path data;

  static Stream<String> releases() {
    return Stream.of("0.1.0");
  }

  /** All that a user can read of the store, but for what depends on today's date. */
  static JsonNode describe(StudyService service) {
    Map<String, Object> all = new LinkedHashMap<>();
    for (StudySummary summary : service.list(ALL).items()) {
      StoredStudy stored = service.study(summary.id());
      Map<String, Object> study = new LinkedHashMap<>();
      study.put("summary", summary);
      study.put("text", stored.text());
      study.put("files", stored.files());
      study.put("plan", stored.study());
      study.put("result", service.result(summary.id()));
      study.put(
          "last_point", service.history(summary.id()).stream().reduce((a, b) -> b).orElse(null));
      study.put("replications", service.replications(summary.id(), null, 0, 3));
      all.put(summary.id(), study);
    }
    service.schedules().forEach(schedule -> all.put(schedule.id(), schedule));
    JsonNode tree = Json.read(Json.write(all), JsonNode.class);
    tree.findParents("next_starts")
        .forEach(node -> ((ObjectNode) node).remove(List.of("next_starts", "runs")));
    tree.findParents("verdict").forEach(node -> ((ObjectNode) node).remove("note"));
    // The wording of a result that has not ended is not stored, and may improve.
    tree.findParents("provisional").stream()
        .filter(result -> result.get("provisional").asBoolean())
        .forEach(result -> ((ObjectNode) result).remove("verdict"));
    return tree;
  }

  private static InputStream resource(String release, String name) {
    return ReleasedStoreTest.class.getResourceAsStream("released/" + release + "/" + name);
  }

  private StudyService open(String release) throws IOException {
    try (InputStream stored = resource(release, SqliteStore.FILE)) {
      Files.copy(stored, data.resolve(SqliteStore.FILE));
    }
    return StudyService.open(data);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itOpensWhole(String release) throws IOException {
    try (StudyService service = open(release);
        InputStream expected = resource(release, "expected.json")) {
      assertHolds(describe(service), Json.mapper().readTree(expected), "");
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itIsWholeInPostgresAndInABackupOfThat(String release, @TempDir Path restored)
      throws Exception {
    open(release).close();
    try (PostgresServer server = new PostgresServer();
        InputStream stored = resource(release, "expected.json")) {
      JsonNode expected = Json.mapper().readTree(stored);

      Stores.copy(data, server.address());

      try (StudyService service = StudyService.openShared(server.address())) {
        assertHolds(describe(service), expected, "");
        service.backup(restored.resolve(SqliteStore.FILE));
      }
      try (StudyService service = StudyService.open(restored)) {
        assertHolds(describe(service), expected, "");
      }
      assertThatThrownBy(() -> Stores.copy(data, server.address()))
          .hasMessageContaining("already holds");
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsReplicationsReplayToTheSameValues(String release) throws IOException {
    long replayed = 0;
    try (StudyService service = open(release);
        TaskRunner runner = new TaskRunner(service.blobs())) {
      for (StudySummary summary : service.list(ALL).items()) {
        StoredStudy stored = service.study(summary.id());
        for (Prefix prefix : stored.used()) {
          Slice slice =
              stored.study().slice(prefix.series(), prefix.design(), 0, prefix.replications());
          Outcome again =
              runner.run(new Task(1, stored.study().job(prefix.series()), List.of(slice)));
          List<Observations> held = new ArrayList<>();
          stored.evidence().read(prefix.series(), prefix.design(), 0, slice.to(), held::add);

          assertThat(
                  oneByOne(
                      ((Outcome.Completed) again)
                          .slices().get(0).stream().map(Observations::withoutExtras).toList()))
              .as("study %s, %s", summary.id(), prefix)
              .isEqualTo(oneByOne(held));
          replayed += prefix.replications();
        }
      }
    }
    assertThat(replayed).isGreaterThan(300);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsPausedStudyGoesOnFromWhereItWas(String release) throws IOException {
    open(release).close();
    try (Coordinator coordinator = Fixtures.coordinator(data, 1)) {
      StudyService service = coordinator.service();
      String id = service.list(new StudyQuery("", Set.of(State.PAUSED), 0, 1)).items().get(0).id();
      String extended = service.study(id).text().replace("replications: 30", "replications: 50");

      service.resume(id);

      assertThat(Fixtures.finish(service, id).digest())
          .isEqualTo(Fixtures.direct(extended).digest());
      assertThat(service.result(id).run().discarded()).isZero();
    }
  }

  private static List<String> oneByOne(List<Observations> blocks) {
    List<String> replications = new ArrayList<>();
    for (Observations block : blocks) {
      for (long r = block.from(); r < block.to(); r++) {
        replications.add(
            HexFormat.of().formatHex(PackedObservations.pack(List.of(block.within(r, r + 1)))));
      }
    }
    return replications;
  }

  /** A later release may add fields, but must keep every one that there was. */
  private static void assertHolds(JsonNode actual, JsonNode expected, String path) {
    if (expected.isObject()) {
      expected
          .properties()
          .forEach(
              field ->
                  assertHolds(
                      actual.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
    } else if (expected.isArray()) {
      assertThat(actual.size()).as(path).isEqualTo(expected.size());
      for (int i = 0; i < expected.size(); i++) {
        assertHolds(actual.get(i), expected.get(i), path + "/" + i);
      }
    } else {
      assertThat(actual.toString()).as(path).isEqualTo(expected.toString());
    }
  }
}
