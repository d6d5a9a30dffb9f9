package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.coordinator.status.Coordinators;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.store.SharedStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A {@code serve} while it does not lead: a standby on a shared store, or any that waits for its
 * store. Any method may throw {@link StoreUnavailable}, or {@link UncheckedIOException} for the
 * data folder, and may then be called again.
 */
public final class Candidate implements AutoCloseable {
  private static final int ROOM_NEEDED_BYTES = 1 << 20;

  private final Path data;
  private final @Nullable String address;
  private @Nullable SharedStore store;

  /** With no address, the store is the one that the folder has been using. */
  public Candidate(Path data, @Nullable String address) {
    this.data = data;
    this.address = address != null ? address : Stores.sharedAddress(data).orElse(null);
  }

  /** The shared store's address without its password, or null for SQLite. */
  public @Nullable String sharedStore() {
    return address == null ? null : Stores.shown(address);
  }

  /** Whether the folder has used this shared store before, so that its address is no slip. */
  public boolean hasUsedSharedStore() {
    return address != null && addressFile().read().equals(Optional.of(Stores.shown(address)));
  }

  /** Opens the shared store if need be, and copies its tokens into the data folder. */
  public void connect() {
    if (address != null) {
      Secrets.shared(data, open(address)).pull();
    }
  }

  /** Whether this one may now {@link #lead}. On SQLite, only leading will tell. */
  public boolean isElected(String url) {
    if (address == null) {
      return true;
    }
    connect();
    open(address).enlist(url);
    return open(address).tryToLead(url);
  }

  public Coordinators coordinators() {
    return address == null ? Coordinators.NONE : open(address).coordinators();
  }

  /** Hands the store to a coordinator, which closes it. */
  public Coordinator lead(Coordinator.Settings settings) {
    if (address == null) {
      return Coordinator.start(settings);
    }
    SharedStore won = open(address);
    Secrets secrets = Secrets.shared(data, won);
    // The last leader may have replaced a token in its last moment.
    secrets.pull();
    secrets.pushMissing();
    store = null;
    return Coordinator.start(won, secrets, settings);
  }

  /** Whether the data folder could be written, were it not for a full disk or quota. */
  public boolean lacksRoom() {
    if (!Files.isDirectory(data) || !Files.isWritable(data)) {
      return false;
    }
    Path probe = data.resolve("room.tmp");
    try {
      try {
        Files.write(probe, new byte[ROOM_NEEDED_BYTES]);
      } finally {
        Files.deleteIfExists(probe);
      }
      return false;
    } catch (IOException full) {
      return true;
    }
  }

  /** Lets go of the store, and of the lead if it has it. The next call opens the store afresh. */
  public void withdraw() {
    if (store != null) {
      store.close();
      store = null;
    }
  }

  @Override
  public void close() {
    withdraw();
  }

  private SharedStore open(String shared) {
    if (store == null) {
      store = Stores.openShared(shared);
    }
    if (!hasUsedSharedStore()) {
      if (Stores.exists(data) && store.catalogue().version() == 0) {
        LoggerFactory.getLogger(Candidate.class)
            .warn(
                "{} now uses {}. The studies that it had are kept, but not shown; 'repfarm import' copies them.",
                data,
                Stores.shown(shared));
      }
      addressFile().write(Stores.shown(shared));
    }
    return store;
  }

  private SecretFile addressFile() {
    return new SecretFile(data.resolve(Stores.ADDRESS_FILE));
  }
}
