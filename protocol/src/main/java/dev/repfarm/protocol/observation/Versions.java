package dev.repfarm.protocol.observation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a replication ran on.
 *
 * @param runtime as in {@code Python 3.12.1}
 * @param packages the version of each, by name
 */
public record Versions(String runtime, SortedMap<String, String> packages) {
  private static final int MOST_PACKAGES = 200;

  /** From an object with these two fields, or null if it is none. */
  public static @Nullable Versions read(JsonNode json) {
    if (!json.path("runtime").isTextual()) {
      return null;
    }
    SortedMap<String, String> packages = new TreeMap<>();
    json.path("packages").properties().stream()
        .filter(entry -> entry.getValue().isTextual())
        .limit(MOST_PACKAGES)
        .forEach(entry -> packages.put(entry.getKey(), entry.getValue().asText()));
    return new Versions(json.get("runtime").asText(), packages);
  }

  /** Those of every replication that has this layout, or null if its model told of none. */
  public static @Nullable Versions in(Layout layout) {
    String runtime = null;
    SortedMap<String, String> packages = new TreeMap<>();
    for (ModelNote note : ModelNote.in(layout)) {
      if (note.kind() == ModelNote.Kind.RUNTIME) {
        runtime = note.name();
      } else if (note.kind() == ModelNote.Kind.PACKAGE) {
        packages.put(note.name(), note.detail());
      }
    }
    return runtime == null ? null : new Versions(runtime, packages);
  }

  public List<ModelNote> notes() {
    List<ModelNote> notes =
        new ArrayList<>(List.of(new ModelNote(ModelNote.Kind.RUNTIME, runtime, "")));
    packages.forEach(
        (name, version) -> notes.add(new ModelNote(ModelNote.Kind.PACKAGE, name, version)));
    return notes;
  }

  /** Whether these can be the same installation, with more or fewer of its packages loaded. */
  public boolean agreesWith(Versions other) {
    return runtime.equals(other.runtime)
        && packages.entrySet().stream()
            .allMatch(
                own ->
                    own.getValue()
                        .equals(other.packages.getOrDefault(own.getKey(), own.getValue())));
  }

  public Versions withPackagesOf(Versions other) {
    SortedMap<String, String> all = new TreeMap<>(other.packages);
    all.putAll(packages);
    return new Versions(runtime, all);
  }
}
