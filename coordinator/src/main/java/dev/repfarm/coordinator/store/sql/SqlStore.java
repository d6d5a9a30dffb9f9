package dev.repfarm.coordinator.store.sql;

import dev.repfarm.coordinator.store.Catalogue;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.NoticeQueue;
import dev.repfarm.coordinator.store.ObservationStore;
import dev.repfarm.coordinator.store.ScheduleStore;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.StudyTransitions;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A store in SQL. Each kind adds its database, and its way of showing which processes live. */
public abstract class SqlStore implements Store {
  private final Database database;

  protected SqlStore(Database database) {
    this.database = database;
  }

  /** Whether the process that took this claim is alive and still has it. */
  protected abstract boolean isHeld(long claim);

  /** Writes one consistent state of the store into an empty file, as an SQLite database. */
  protected abstract void copyTo(Path file);

  /** All that no other process runs, for the one that has become the coordinator. */
  protected final ClaimedStudies claimEverything() {
    return new SqlClaims(database, newClaim(), true, null);
  }

  /** Gives another store all that this one holds, in place of what it had, whole or not at all. */
  public final void copyInto(SqlStore target) {
    TableCopy.replace(database, target.database);
  }

  @Override
  public final Catalogue catalogue() {
    return new SqlCatalogue(database);
  }

  @Override
  public final StudyTransitions transitions() {
    return new SqlTransitions(database, this::isHeld);
  }

  @Override
  public final ObservationStore observations() {
    return new SqlObservations(database);
  }

  @Override
  public final ScheduleStore schedules() {
    return new SqlSchedules(database);
  }

  @Override
  public final NoticeQueue notices() {
    return new SqlNotices(database);
  }

  @Override
  public final ClaimedStudies claimedBy(long claim, @Nullable Study submitted) {
    return new SqlClaims(database, claim, false, submitted);
  }

  @Override
  public final void backup(Path file) {
    Path target = file.toAbsolutePath();
    Path folder = target.getParent();
    if (folder == null || Files.exists(target)) {
      throw new BadInput(file + " already exists. Give the backup a new name.");
    }
    try {
      Path part = Files.createTempFile(folder, "repfarm-", ".part");
      try {
        copyTo(part);
        Files.move(part, target);
      } finally {
        Files.deleteIfExists(part);
      }
    } catch (IOException e) {
      throw new BadInput(
          file + " cannot be written. Check that its folder exists and that you may write there.");
    }
  }
}
