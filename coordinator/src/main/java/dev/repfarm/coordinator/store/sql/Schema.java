package dev.repfarm.coordinator.store.sql;

import dev.repfarm.coordinator.status.StoreUnavailable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The numbered scripts, beside this class, that make the tables. They are in SQLite's types. */
public final class Schema {
  public static final int LATEST = 2;

  private Schema() {}

  public static String script(long number) {
    return script(Schema.class, number + ".sql");
  }

  public static String script(Class<?> beside, String name) {
    try (InputStream in = beside.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Refuses a store whose format is newer than this release's. */
  public static void requireKnown(long format, Object store) {
    if (format > LATEST) {
      throw new StoreUnavailable(
          ("The store %s was written by a newer repfarm: it has format %s, and this one reads up"
                  + " to %s. It has not been touched. Upgrade repfarm, or choose another store.")
              .formatted(store, format, LATEST));
    }
  }
}
