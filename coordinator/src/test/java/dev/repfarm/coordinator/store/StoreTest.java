package dev.repfarm.coordinator.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.result.State;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.coordinator.study.Submission;
import dev.repfarm.coordinator.studyfile.StudyFiles;
import dev.repfarm.worker.observation.Layout;
import dev.repfarm.worker.observation.Recording;
import dev.repfarm.worker.task.Horizon;
import dev.repfarm.worker.task.ModelFile;
import dev.repfarm.worker.task.Sampling;
import dev.repfarm.worker.task.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoreTest {
  private static final Series MAIN =
      new Series("main", 0, Sampling.INDEPENDENT, new Horizon.UntilDone(), true, false, false);
  private static final Layout LAYOUT = new Layout(List.of("x"), List.of());

  @TempDir Path data;

  private static Submission submission(String name, byte[] file) {
    Study study = StudyFiles.parse("{model: normal, name: \"" + name + "\"}");
    return new Submission(study, "a.yaml", "text", List.of(), Map.of(ModelFile.hash(file), file));
  }

  private static Delivery delivery(long study, Series series, long from, long to) {
    Recording recording = new Recording(from);
    for (long r = from; r < to; r++) {
      recording.add(LAYOUT, new double[] {(double) r, 1, 0}, 1, 0, 0);
    }
    return new Delivery(study, new Span(series, 0, from, to), recording.blocks(), List.of());
  }

  private static long running(Store store, Ledger ledger) {
    long id = store.transitions().submit(submission("a", new byte[1]), Timing.NOW, 0).id();
    ledger.claimMore(0);
    return id;
  }

  private void execute(String sql) throws SQLException {
    try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + data.resolve(Store.FILE));
        Statement statement = other.createStatement()) {
      statement.executeUpdate(sql);
    }
  }

  @Test
  void evidenceIsTheUnbrokenPrefixInOrderHoweverItArrived() {
    try (Store store = Store.open(data)) {
      Ledger ledger = store.coordinate();
      long id = running(store, ledger);
      ledger.commit(List.of(delivery(id, MAIN, 90_000, 90_010), delivery(id, MAIN, 7, 80_000)));
      assertThat(store.samples().evidence(id, 1).available(MAIN, 0)).isZero();
      ledger.commit(List.of(delivery(id, MAIN, 0, 7), delivery(id, MAIN, 0, 7)));

      Evidence evidence = store.samples().evidence(id, 1);
      List<Double> values = new ArrayList<>();
      for (long from = 3; from < 79_000; from += 1000) {
        evidence.read(
            MAIN,
            0,
            from,
            from + 1000,
            block ->
                IntStream.range(0, block.rows()).forEach(row -> values.add(block.value(row, 0))));
      }

      assertThat(evidence.available(MAIN, 0)).isEqualTo(80_000);
      assertThat(values).isEqualTo(IntStream.range(3, 79_003).asDoubleStream().boxed().toList());
    }
  }

  @Test
  void aSeriesThatWouldRunDifferentlyDoesNotInheritObservationsByItsName() {
    Series antithetic =
        new Series("main", 0, Sampling.ANTITHETIC, new Horizon.UntilDone(), true, false, false);
    try (Store store = Store.open(data)) {
      Ledger ledger = store.coordinate();
      long id = running(store, ledger);
      ledger.commit(List.of(delivery(id, MAIN, 0, 10)));

      assertThat(store.samples().evidence(id, 1).available(antithetic, 0)).isZero();
    }
  }

  @Test
  void nothingIsTakenForAStudyThatHasBeenPaused() {
    try (Store store = Store.open(data)) {
      Ledger ledger = store.coordinate();
      long id = running(store, ledger);
      StudyRow row = ledger.claimed().get(0);
      store.transitions().pause(id, null);

      assertThat(ledger.commit(List.of(delivery(id, MAIN, 0, 10)))).containsExactly(id);
      assertThat(ledger.report(row, row.progress(), null, 0)).isEmpty();
      assertThat(ledger.spans(id)).isEmpty();
    }
  }

  @Test
  void aSecondCoordinatorIsRefusedUntilTheFirstHasGone() {
    try (Store second = Store.open(data)) {
      try (Store first = Store.open(data)) {
        first.coordinate();
        assertThatThrownBy(second::coordinate).hasMessageContaining("Another coordinator");
        assertThat(second.hasCoordinator()).isTrue();
      }
      assertThat(second.hasCoordinator()).isFalse();
      assertThat(second.coordinate().claimed()).isEmpty();
    }
  }

  @Test
  void aStoreFromANewerReleaseIsRefusedUntouched() throws Exception {
    Store.open(data).close();
    execute("PRAGMA user_version = " + (Migrations.LATEST + 1));
    byte[] before = Files.readAllBytes(data.resolve(Store.FILE));

    assertThatThrownBy(() -> Store.open(data))
        .isInstanceOf(StoreUnavailable.class)
        .hasMessageContaining("newer repfarm");
    assertThat(data.resolve(Store.FILE)).hasBinaryContent(before);
  }

  @Test
  void filesThatAreNotOursAreRefusedUntouched() throws Exception {
    execute("CREATE TABLE theirs (x)");
    assertThatThrownBy(() -> Store.open(data)).hasMessageContaining("another program's");

    String text = "Not a database at all. ".repeat(100);
    Path file = Files.writeString(data.resolve(Store.FILE), text);
    assertThatThrownBy(() -> Store.open(data)).hasMessageContaining("is damaged");
    assertThatThrownBy(() -> Store.open(file)).hasMessageContaining("not a folder");
    assertThat(file).hasContent(text);
  }

  @Test
  void manyMayCreateOneStoreAtOnceInAFolderWithAnOddName() throws Exception {
    Path odd = data.resolve("a b%20?mode=ro#'");
    ExecutorService pool = Executors.newFixedThreadPool(6);
    Callable<Long> submit =
        () -> {
          try (Store store = Store.open(odd)) {
            return store.transitions().submit(submission("a", new byte[1]), Timing.NOW, 0).id();
          }
        };
    Set<Long> ids = new HashSet<>();
    for (var id : pool.invokeAll(Collections.nCopies(6, submit))) {
      ids.add(id.get());
    }
    pool.shutdown();

    assertThat(ids).hasSize(6);
    assertThat(odd.resolve(Store.FILE)).isRegularFile();
  }

  @Test
  void aFullStoreSaysSoAndWorksAgainOnceThereIsRoom() {
    try (Database database = Database.open(data.resolve(Store.FILE))) {
      Database.Work<Integer> large =
          sql -> sql.update("INSERT INTO blobs VALUES ('a', ?)", (Object) new byte[4 << 20]);
      database.write(sql -> sql.number("PRAGMA max_page_count = 100"));
      assertThatThrownBy(() -> database.write(large))
          .isInstanceOf(StoreUnavailable.class)
          .hasMessageContaining("is full. Free some space");

      database.write(sql -> sql.number("PRAGMA max_page_count = 100000"));
      assertThat(database.write(large)).isOne();
    }
  }

  @Test
  void deletingAStudyFreesItsSpaceAndKeepsFilesThatOthersShare() throws IOException {
    byte[] shared = new byte[4 << 20];
    try (Store store = Store.open(data)) {
      store.transitions().submit(submission("a", shared), Timing.NOW, 0);
      store.transitions().submit(submission("b", shared), Timing.NOW, 0);

      Ledger ledger = store.coordinate();
      ledger.claimMore(0);
      ledger.commit(
          LongStream.range(0, 500)
              .mapToObj(i -> delivery(1, MAIN, 1000 * i, 1000 * i + 1000))
              .toList());
      ledger.commit(List.of(delivery(2, MAIN, 0, 5)));
      store.transitions().pause(1, null);
      store.transitions().pause(2, null);

      store.transitions().delete(1);
      assertThat(ledger.spans(2)).containsExactly(new Span(MAIN, 0, 0, 5));
      assertThat(store.catalogue().blob(ModelFile.hash(shared))).hasSameSizeAs(shared);
      store.transitions().delete(2);

      assertThat(store.catalogue().blob(ModelFile.hash(shared))).isNull();
      assertThat(store.transitions().submit(submission("c", new byte[1]), Timing.NOW, 0).id())
          .isEqualTo(3);
    }
    assertThat(Files.size(data.resolve(Store.FILE))).isLessThan(1 << 20);
  }

  @ParameterizedTest
  @CsvSource({"'', 3", "ÉTÉ, 1", "%, 1", "_, 0", "2, 1", "norm, 3", "''' OR 1=1 --', 0"})
  void aSearchIsPlainTextInAnyCase(String search, int found) {
    try (Store store = Store.open(data)) {
      for (String name : List.of("été", "99% sure", "third")) {
        store.transitions().submit(submission(name, new byte[1]), Timing.NOW, 0);
      }

      Page<StudyRow> page =
          store.catalogue().list(new StudyQuery(search, Set.of(State.RUNNING), 0, 2));

      assertThat(page.total()).isEqualTo(found);
      assertThat(page.items()).hasSize(Math.min(2, found));
    }
  }
}
