package dev.repfarm.coordinator.store.postgres;

import dev.repfarm.coordinator.status.Coordinators;
import dev.repfarm.coordinator.status.Leadership;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.SharedStore;
import dev.repfarm.coordinator.store.sql.SqlStore;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;

/** A PostgreSQL database, shared by a leader and its standbys. */
public final class PostgresStore extends SqlStore implements SharedStore {
  private static final int COORDINATORS_REMEMBERED = 8;

  /** The server shows a lock's 64-bit key in two halves. */
  private static final String LOCKS_ON_KEY =
      "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND granted AND objsubid = 1"
          + " AND database = (SELECT oid FROM pg_database WHERE datname = current_database())"
          + " AND (classid::bigint << 32 | objid::bigint) = ?";

  private final PostgresAddress address;
  private final LockSession session;
  private final PostgresDatabase database;

  private PostgresStore(PostgresAddress address, LockSession session, PostgresDatabase database) {
    super(database);
    this.address = address;
    this.session = session;
    this.database = database;
  }

  /** Opens the database, whose tables are created or migrated as need be. */
  public static PostgresStore open(PostgresAddress address) {
    LockSession session = LockSession.open(address);
    return new PostgresStore(address, session, new PostgresDatabase(address, session));
  }

  @Override
  public ClaimedStudies coordinate() {
    if (!tryToLead("")) {
      throw new StoreUnavailable(
          "Another coordinator is already using " + address + ". Stop it first.");
    }
    return claimEverything();
  }

  @Override
  public boolean hasCoordinator() {
    return isHeld(LockSession.LEAD);
  }

  @Override
  public long newClaim() {
    long claim;
    do {
      claim = ThreadLocalRandom.current().nextLong(1L << 32, 1L << 62);
    } while (!session.take(claim));
    return claim;
  }

  @Override
  public void giveUp(long claim) {
    session.free(claim);
  }

  @Override
  public void enlist(String url) {
    if (!coordinators().known().contains(url)) {
      database.write(
          sql -> {
            sql.update("INSERT INTO coordinators (url) VALUES (?) ON CONFLICT DO NOTHING", url);
            return sql.update(
                "DELETE FROM coordinators WHERE id NOT IN"
                    + " (SELECT id FROM coordinators ORDER BY id DESC LIMIT ?)",
                COORDINATORS_REMEMBERED);
          });
    }
  }

  @Override
  public boolean tryToLead(String url) {
    return session.tryToLead(url);
  }

  @Override
  public Leadership leadership() {
    return session.leadership();
  }

  @Override
  public Coordinators coordinators() {
    return database.read(
        sql ->
            new Coordinators(
                sql.first(
                        "SELECT url FROM leader WHERE url <> '' AND (" + LOCKS_ON_KEY + ") > 0",
                        row -> row.getString(1),
                        LockSession.LEAD)
                    .orElse(null),
                sql.list("SELECT url FROM coordinators ORDER BY id", row -> row.getString(1))));
  }

  @Override
  public Map<String, String> secrets() {
    return database
        .read(
            sql ->
                sql.list(
                    "SELECT name, text FROM secrets",
                    row -> Map.entry(row.getString(1), row.getString(2))))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  @Override
  public void putSecret(String name, String text) {
    database.writeDurably(
        sql ->
            sql.update(
                "INSERT INTO secrets VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET text = excluded.text",
                name,
                text));
  }

  @Override
  protected boolean isHeld(long claim) {
    return session.holds(claim) || database.read(sql -> sql.number(LOCKS_ON_KEY, claim)) > 0;
  }

  @Override
  protected void copyTo(Path file) {
    SqliteStore.writeCopy(database, file);
  }

  @Override
  public void close() {
    session.close();
    database.close();
  }
}
