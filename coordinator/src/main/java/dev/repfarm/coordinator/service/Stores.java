package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.WrongState;
import dev.repfarm.coordinator.store.SharedStore;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.postgres.PostgresAddress;
import dev.repfarm.coordinator.store.postgres.PostgresStore;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Figures;
import dev.repfarm.worker.children.Child;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * The one place that knows which kinds of store there are. A data folder keeps its studies in
 * SQLite, unless a coordinator has left in it the address of a shared store.
 */
public final class Stores {
  public static final String VARIABLE = "REPFARM_STORE";
  public static final String ADDRESS_FILE = "store.url";

  private Stores() {}

  /** Whether studies have been kept in the folder, or through it. */
  public static boolean exists(Path data) {
    return isShared(data) || Files.exists(data.resolve(SqliteStore.FILE));
  }

  public static boolean isShared(Path data) {
    return Files.exists(data.resolve(ADDRESS_FILE));
  }

  /** Checks a shared store's address, and says whether it holds a password. */
  public static boolean hasPassword(String address) {
    return PostgresAddress.parse(address).hasPassword();
  }

  /** A shared store's address as it may be shown. */
  public static String shown(String address) {
    return PostgresAddress.parse(address).withoutPassword();
  }

  /** The address that the folder holds, with the password if {@link #VARIABLE} has it. */
  public static Optional<String> sharedAddress(Path data) {
    if (!isShared(data)) {
      return Optional.empty();
    }
    String given = System.getenv(VARIABLE);
    try {
      return new SecretFile(data.resolve(ADDRESS_FILE))
          .read()
          .map(
              held ->
                  given != null && !given.isBlank() && shown(given).equals(held) ? given : held);
    } catch (UncheckedIOException e) {
      throw new StoreUnavailable(e.getMessage() + ". Run as the folder's owner.", e);
    }
  }

  /**
   * Copies a data folder's SQLite store and tokens into a shared store that has no studies.
   *
   * @return how many studies and schedules there were, in words
   */
  public static String copy(Path data, String address) {
    if (!Files.exists(data.resolve(SqliteStore.FILE))) {
      throw new BadInput("No studies are kept in " + data + ". Name a data folder or a backup.");
    }
    try (SqliteStore source = SqliteStore.open(data);
        PostgresStore target = PostgresStore.open(PostgresAddress.parse(address))) {
      if (source.hasCoordinator()) {
        throw new WrongState(
            "A coordinator is using " + data + ", and the copy would fall behind. Stop it first.");
      }
      target.coordinate();
      if (studiesIn(target) > 0 || !target.schedules().all().isEmpty()) {
        throw new WrongState(
            "%s already holds %s, so nothing was copied. Name an empty database."
                .formatted(shown(address), contents(target)));
      }
      source.copyInto(target);
      Secrets.shared(data, target).pushMissing();
      return contents(target);
    }
  }

  static Store open(Path data) {
    Optional<String> shared = sharedAddress(data);
    return shared.isPresent() ? openShared(shared.get()) : SqliteStore.open(data);
  }

  static Store openEvenIfReadOnly(Path data) {
    return isShared(data) ? open(data) : SqliteStore.openEvenIfReadOnly(data);
  }

  static SharedStore openShared(String address) {
    Child.withhold("PGPASSWORD");
    return PostgresStore.open(PostgresAddress.parse(address));
  }

  /** Loads what opening one needs, which takes as long as a small study. */
  static void warmUp() {
    SqliteStore.warmUp();
  }

  private static long studiesIn(Store store) {
    return store.catalogue().list(new StudyQuery("", Set.of(), 0, 1)).total();
  }

  private static String contents(Store store) {
    long studies = studiesIn(store);
    return studies
        + (studies == 1 ? " study and " : " studies and ")
        + Figures.count(store.schedules().all().size(), "schedule");
  }
}
