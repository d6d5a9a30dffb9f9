package dev.repfarm.coordinator.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.repfarm.coordinator.store.sql.Sql;
import java.sql.SQLException;
import java.util.UUID;

/** A new database for one test, on the server that {@code .ci/postgres} starts. */
public final class PostgresServer implements AutoCloseable {
  private static final String SERVER = System.getenv("REPFARM_TEST_STORE");
  private final String name = "test_" + UUID.randomUUID().toString().replace("-", "");

  public PostgresServer() throws SQLException {
    String cure = "Needs PostgreSQL: apt-get install postgresql, then .ci/postgres mvn verify";
    if (SERVER == null) {
      assertThat(Boolean.getBoolean("repfarm.requirePostgres")).withFailMessage(cure).isFalse();
      System.err.println(cure);
    }
    assumeTrue(SERVER != null, cure);
    execute(SERVER, "CREATE DATABASE " + name);
  }

  public String address() {
    return SERVER.replaceFirst("/[^/]*$", "/" + name);
  }

  public PostgresStore open() {
    return PostgresStore.open(PostgresAddress.parse(address()));
  }

  public void execute(String statement) throws SQLException {
    execute(address(), statement);
  }

  /** Ends every session, and refuses new ones until told otherwise, as a server that is down. */
  public void setAway(boolean away) throws SQLException {
    execute(SERVER, "ALTER DATABASE " + name + " ALLOW_CONNECTIONS " + !away);
    if (away) {
      execute(
          SERVER,
          "DO $$ BEGIN PERFORM pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '"
              + name
              + "'; END $$");
    }
  }

  private static void execute(String address, String statement) throws SQLException {
    try (Sql sql = Connector.lockSession(PostgresAddress.parse(address))) {
      sql.execute(statement);
    }
  }

  @Override
  public void close() throws SQLException {
    execute(SERVER, "DROP DATABASE " + name + " WITH (FORCE)");
  }
}
