package dev.repfarm.coordinator.secrets;

import dev.repfarm.coordinator.store.SharedStore;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A coordinator's tokens and keys, as files in its data folder. Where coordinators share a store,
 * the store has the originals and each folder has copies.
 */
public final class Secrets {
  public static final String API_TOKEN = "api.token";
  public static final String VIEWER_TOKEN = "viewer.token";
  public static final String JOIN_TOKEN = "join.token";
  public static final String GATE_KEY = "gate.key";
  public static final String API_KEY = "api.key";
  public static final String SESSIONS = "sessions";
  private static final String FARM_ID = "farm.id";
  private static final List<String> NAMES =
      List.of(GATE_KEY, API_KEY, JOIN_TOKEN, VIEWER_TOKEN, API_TOKEN, SESSIONS, FARM_ID);

  private final Path data;
  private final @Nullable SharedStore store;

  private Secrets(Path data, @Nullable SharedStore store) {
    this.data = data;
    this.store = store;
  }

  public static Secrets in(Path data) {
    return new Secrets(data, null);
  }

  public static Secrets shared(Path data, SharedStore store) {
    return new Secrets(data, store);
  }

  public Path folder() {
    return data;
  }

  public SecretFile file(String name) {
    SharedStore shared = store;
    return new SecretFile(
        data.resolve(name),
        text -> {
          if (shared != null) {
            shared.putSecret(name, text);
          }
        });
  }

  /** Text that is the same for all coordinators of one store, and differs from any other's. */
  public String identity() {
    return store == null
        ? data.toAbsolutePath().normalize().toString()
        : file(FARM_ID).readOrCreate(SecretFile::randomToken);
  }

  /** Brings the folder's copies up to date. */
  public void pull() {
    Map<String, String> held = store == null ? Map.of() : store.secrets();
    for (String name : NAMES) {
      String text = held.get(name);
      SecretFile copy = new SecretFile(data.resolve(name));
      if (text != null && !text.equals(copy.read().orElse(""))) {
        copy.write(text);
      }
    }
  }

  /**
   * Gives the store those that only the folder has, so that workers and users keep their tokens.
   */
  public void pushMissing() {
    SharedStore shared = store;
    if (shared != null) {
      Set<String> held = shared.secrets().keySet();
      for (String name : NAMES) {
        if (!held.contains(name)) {
          file(name).read().ifPresent(text -> shared.putSecret(name, text));
        }
      }
    }
  }
}
