package dev.repfarm.coordinator.store.sqlite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.Span;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.StoreContract;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.coordinator.store.sql.Database;
import dev.repfarm.coordinator.store.sql.Schema;
import dev.repfarm.protocol.task.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqliteStoreTest extends StoreContract {

  @TempDir Path data;

  @Override
  protected Store open() {
    return SqliteStore.open(data);
  }

  private void execute(String sql) throws SQLException {
    try (Connection other =
            DriverManager.getConnection("jdbc:sqlite:" + data.resolve(SqliteStore.FILE));
        Statement statement = other.createStatement()) {
      statement.executeUpdate(sql);
    }
  }

  @Test
  void aStoreFromANewerReleaseIsRefusedUntouched() throws Exception {
    SqliteStore.open(data).close();
    execute("PRAGMA user_version = " + (Schema.LATEST + 1));
    byte[] before = Files.readAllBytes(data.resolve(SqliteStore.FILE));

    assertThatThrownBy(() -> SqliteStore.open(data))
        .isInstanceOf(StoreUnavailable.class)
        .hasMessageContaining("newer repfarm");
    assertThat(data.resolve(SqliteStore.FILE)).hasBinaryContent(before);
  }

  @Test
  void filesThatAreNotOursAreRefusedUntouched() throws Exception {
    execute("CREATE TABLE theirs (x)");
    assertThatThrownBy(() -> SqliteStore.open(data)).hasMessageContaining("another program's");

    String text = "Not a database at all. ".repeat(100);
    Path file = Files.writeString(data.resolve(SqliteStore.FILE), text);
    assertThatThrownBy(() -> SqliteStore.open(data)).hasMessageContaining("is damaged");
    assertThatThrownBy(() -> SqliteStore.open(file)).hasMessageContaining("not a folder");
    assertThat(file).hasContent(text);
  }

  @Test
  void manyMayCreateOneStoreAtOnceInAFolderWithAnOddName() throws Exception {
    Path odd = data.resolve("a b%20?mode=ro#'");
    ExecutorService pool = Executors.newFixedThreadPool(6);
    Callable<Long> submit =
        () -> {
          try (Store store = SqliteStore.open(odd)) {
            return store.transitions().submit(submission("a", new byte[1]), Timing.NOW, 0).id();
          }
        };
    Set<Long> ids = new HashSet<>();
    for (var id : pool.invokeAll(Collections.nCopies(6, submit))) {
      ids.add(id.get());
    }
    pool.shutdown();

    assertThat(ids).hasSize(6);
    assertThat(odd.resolve(SqliteStore.FILE)).isRegularFile();
  }

  @ParameterizedTest
  @CsvSource({
    "nfs, true",
    "nfs4, true",
    "lustre, true",
    "fuse.sshfs, true",
    "ext4, false",
    "NTFS, false"
  })
  void aFolderOnANetworkFileSystemIsWarnedOf(String fileSystem, boolean warned) {
    assertThat(NetworkDisks.warning(data, fileSystem).isPresent()).isEqualTo(warned);
  }

  @Test
  void aFullStoreSaysSoAndWorksAgainOnceThereIsRoom() {
    try (SqliteDatabase database = SqliteDatabase.open(data.resolve(SqliteStore.FILE))) {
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
    try (Store store = SqliteStore.open(data)) {
      store.transitions().submit(submission("a", shared), Timing.NOW, 0);
      store.transitions().submit(submission("b", shared), Timing.NOW, 0);

      ClaimedStudies claims = store.coordinate();
      claims.claimMore(0);
      claims.commit(
          LongStream.range(0, 500)
              .mapToObj(i -> delivery(1, MAIN, 1000 * i, 1000 * i + 1000))
              .toList());
      claims.commit(List.of(delivery(2, MAIN, 0, 5)));
      store.transitions().pause(1, null);
      store.transitions().pause(2, null);

      store.transitions().delete(1);
      assertThat(claims.spans(2)).containsExactly(new Span(MAIN, 0, 0, 5));
      assertThat(store.catalogue().blob(ModelFile.hash(shared))).hasSameSizeAs(shared);
      store.transitions().delete(2);

      assertThat(store.catalogue().blob(ModelFile.hash(shared))).isNull();
      assertThat(store.transitions().submit(submission("c", new byte[1]), Timing.NOW, 0).id())
          .isEqualTo(3);
    }
    assertThat(Files.size(data.resolve(SqliteStore.FILE))).isLessThan(1 << 20);
  }
}
