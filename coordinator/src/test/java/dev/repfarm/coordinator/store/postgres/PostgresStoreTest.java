package dev.repfarm.coordinator.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.coordinator.service.Fixtures;
import dev.repfarm.coordinator.status.Leadership;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.StoreContract;
import dev.repfarm.coordinator.store.StudyRow;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PostgresStoreTest extends StoreContract {
  @AutoClose private final PostgresServer server = new PostgresServer();

  PostgresStoreTest() throws SQLException {}

  @Override
  protected Store open() {
    return server.open();
  }

  @Test
  void aLeaderThatHasNotYetNoticedItsSuccessorWritesNothing() throws SQLException {
    try (PostgresStore old = server.open();
        Store reader = open()) {
      ClaimedStudies claims = old.coordinate();
      long id = running(old, claims);
      StudyRow row = claims.claimed().get(0);
      long version = reader.catalogue().version();

      server.execute("UPDATE leader SET epoch = epoch + 1");

      List<Runnable> writes =
          List.of(
              () -> claims.commit(List.of(delivery(id, MAIN, 0, 5))),
              () -> claims.report(row, row.progress(), null, 0),
              () -> old.transitions().pause(id, null),
              () -> old.schedules().add(submission("s", new byte[1]), SubmitOptions.NOW, 0),
              () -> old.putSecret("api.token", "another"));
      writes.forEach(
          write -> assertThatThrownBy(write::run).hasMessageContaining("no longer leads"));
      assertThat(old.leadership()).isEqualTo(Leadership.DEPOSED);
      assertThat(old.secrets()).isEmpty();
      assertThat(reader.catalogue().version()).isEqualTo(version);
      assertThat(reader.observations().spans(id)).isEmpty();
    }
  }

  @Test
  void aLeaderStepsDownWhenTheDatabaseHasLostItsLastCommits() throws SQLException {
    try (PostgresStore store = server.open()) {
      long id = running(store, store.coordinate());

      server.execute("UPDATE leader SET writes = writes - 1");

      assertThatThrownBy(() -> store.transitions().pause(id, null))
          .hasMessageContaining("no longer leads");
    }
  }

  @Test
  void aLeaderWaitsOutTheDatabasesAbsenceAndGoesOnAheadOfItsStandby() throws Exception {
    try (PostgresStore leader = server.open();
        PostgresStore standby = server.open()) {
      assertThat(leader.tryToLead("http://a/")).isTrue();
      ClaimedStudies claims = leader.coordinate();
      long id = running(leader, claims);

      server.setAway(true);
      assertThatThrownBy(() -> claims.commit(List.of(delivery(id, MAIN, 0, 5))))
          .isInstanceOf(StoreUnavailable.class);
      assertThatThrownBy(() -> standby.tryToLead("http://b/")).isInstanceOf(StoreUnavailable.class);
      Fixtures.until("the leader doubts", () -> leader.leadership() == Leadership.IN_DOUBT);
      server.setAway(false);

      assertThat(standby.tryToLead("http://b/")).isFalse();
      Fixtures.until("it leads again", () -> leader.leadership() == Leadership.LEADING);
      Thread.sleep(600); // The pool trusts a connection that was used within half a second.
      assertThat(claims.commit(List.of(delivery(id, MAIN, 0, 5)))).isEmpty();
      assertThat(standby.coordinators().leader()).isEqualTo("http://a/");
    }
  }

  @Test
  void aStoreFromANewerReleaseAndAnotherProgramsTablesAreRefused() throws SQLException {
    try (Store standby = open()) {
      server.execute("UPDATE store_format SET version = version + 1");
      assertThatThrownBy(standby::coordinate).hasMessageContaining("newer repfarm");
    }
    assertThatThrownBy(this::open).hasMessageContaining("newer repfarm");
    server.execute("DROP TABLE store_format");
    assertThatThrownBy(this::open).hasMessageContaining("another program's");
  }

  @Test
  void theTablesAreNotMigratedUnderAnOlderLeader() throws SQLException {
    try (Store leader = open()) {
      leader.coordinate();
      server.execute("UPDATE store_format SET version = version - 1");

      assertThatThrownBy(this::open).hasMessageContaining("An older repfarm leads");
    }
  }

  @Test
  void aWrongPasswordAndAMissingDatabaseAreNamedAndNotWaitedFor() {
    Map.of(
            server.address().replaceFirst("(://[^:@]*)[^@]*@", "$1:hunter2@"),
            "PGPASSWORD",
            server.address() + "x",
            "createdb")
        .forEach(
            (address, cure) ->
                assertThatThrownBy(() -> PostgresStore.open(PostgresAddress.parse(address)))
                    .hasMessageContaining(cure)
                    .hasMessageNotContaining("hunter2")
                    .matches(fault -> !((StoreUnavailable) fault).passing()));
  }
}
