package dev.repfarm.model.kernel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The names of one kind that a replication has declared. It remembers those of the replication
 * before, since a model that repeats them needs no fresh check.
 */
final class Names {
  private final String kind;
  private final List<String> known = new ArrayList<>();
  private final Set<String> distinct = new HashSet<>();
  private int declared;

  Names(String kind) {
    this.kind = kind;
  }

  void startReplication() {
    declared = 0;
  }

  void declare(String name) {
    if (declared == known.size() || !known.get(declared).equals(name)) {
      while (known.size() > declared) {
        distinct.remove(known.remove(known.size() - 1));
      }
      if (name.isBlank() || name.endsWith(RecordedRows.SQUARE_SUFFIX)) {
        throw new IllegalArgumentException("'" + name + "' cannot be the name of an " + kind);
      }
      if (!distinct.add(name)) {
        throw new IllegalArgumentException(
            "There is already an %s named '%s'. Declare it once, and keep it in a variable"
                .formatted(kind, name));
      }
      known.add(name);
    }
    declared++;
  }
}
