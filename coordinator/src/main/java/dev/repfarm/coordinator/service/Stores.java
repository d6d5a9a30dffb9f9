package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import java.nio.file.Path;

/** The one place that knows which kinds of store there are. */
final class Stores {
  private Stores() {}

  static Store open(Path data) {
    return SqliteStore.open(data);
  }

  /** Loads what opening one needs, which takes as long as a small study. */
  static void warmUp() {
    SqliteStore.warmUp();
  }
}
