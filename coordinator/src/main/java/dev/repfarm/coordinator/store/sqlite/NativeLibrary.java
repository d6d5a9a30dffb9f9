package dev.repfarm.coordinator.store.sqlite;

import dev.repfarm.coordinator.status.StoreUnavailable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native code. The driver unpacks it into the temporary folder, where every killed
 * process would leave its copy for ever, so it is given a folder that is removed once it has
 * loaded.
 */
final class NativeLibrary {
  private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";

  private static boolean loaded;

  private NativeLibrary() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    String chosen = System.getProperty(FOLDER_PROPERTY);
    String parent = chosen != null ? chosen : System.getProperty("java.io.tmpdir");
    try {
      Path folder = Files.createTempDirectory(Path.of(parent), "repfarm-sqlite");
      System.setProperty(FOLDER_PROPERTY, folder.toString());
      try {
        loaded = SQLiteJDBCLoader.initialize();
      } finally {
        System.setProperty(FOLDER_PROPERTY, parent);
        remove(folder);
      }
    } catch (Exception e) {
      throw new StoreUnavailable(
          ("SQLite could not be unpacked and loaded in %s, which may be full, read-only or mounted"
                  + " noexec. Name another folder with JAVA_OPTS=-Dorg.sqlite.tmpdir=FOLDER.")
              .formatted(parent),
          e);
    }
  }

  /** Removes a temporary folder with its files, if it can. */
  static void remove(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
      Files.delete(folder);
    } catch (IOException inUse) {
      // Windows keeps a library that is loaded.
    }
  }
}
