package dev.repfarm.coordinator.store.postgres;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.repfarm.coordinator.store.sql.Sql;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.concurrent.TimeUnit;

/** Opens connections, with limits on every wait, so that no silent peer holds anything for ever. */
final class Connector {
  /**
   * The server ends a silent process's session, or its write, after this long, and frees its locks.
   */
  static final int SILENCE_SECONDS = 20;

  private static final int MOST_POOLED = 10;
  private static final int CONNECT_SECONDS = 5;
  private static final int LOCK_SESSION_ANSWER_SECONDS = 15;
  private static final int POOLED_ANSWER_SECONDS = 30;

  private Connector() {}

  /** The one connection that holds a process's advisory locks. */
  static Sql lockSession(PostgresAddress address) throws SQLException {
    Properties settings =
        settings(
            address,
            LOCK_SESSION_ANSWER_SECONDS,
            "-c idle_session_timeout=%1$ss -c idle_in_transaction_session_timeout=%1$ss"
                .formatted(SILENCE_SECONDS));
    return new Sql(DriverManager.getConnection(address.jdbcUrl(), settings));
  }

  static HikariDataSource pool(PostgresAddress address) {
    Properties settings =
        settings(address, POOLED_ANSWER_SECONDS, "-c idle_in_transaction_session_timeout=10min");
    // Observations and files then travel as bytes from a statement's first use, and not as hex.
    settings.setProperty("prepareThreshold", "-1");
    HikariConfig config = new HikariConfig();
    config.setPoolName("store");

    config.setJdbcUrl(address.jdbcUrl());
    config.setDataSourceProperties(settings);
    config.setAutoCommit(false);
    config.setMinimumIdle(1);
    config.setMaximumPoolSize(MOST_POOLED);
    config.setConnectionTimeout(TimeUnit.SECONDS.toMillis(CONNECT_SECONDS));
    config.setValidationTimeout(TimeUnit.SECONDS.toMillis(CONNECT_SECONDS) / 2);
    config.setInitializationFailTimeout(-1);
    return new HikariDataSource(config);
  }

  private static Properties settings(PostgresAddress address, int answerSeconds, String options) {
    Properties settings = address.credentials();
    settings.setProperty("ApplicationName", "repfarm");
    settings.setProperty("currentSchema", PostgresSchema.NAME);
    settings.setProperty("connectTimeout", Integer.toString(CONNECT_SECONDS));
    settings.setProperty("socketTimeout", Integer.toString(answerSeconds));
    settings.setProperty("logServerErrorDetail", "false");
    if (address.jdbcUrl().contains(",")) {
      settings.setProperty("targetServerType", "primary");
    }
    settings.setProperty(
        "options",
        options
            + " -c lock_timeout=10s -c default_transaction_isolation=read\\ committed"
            + " -c tcp_keepalives_idle=10 -c tcp_keepalives_interval=5 -c tcp_keepalives_count=3");
    return settings;
  }
}
