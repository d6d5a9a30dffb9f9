package dev.repfarm.study.faults;

import dev.repfarm.protocol.names.Spelling;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that a user gave cannot be used. The message names the place, the cause and the cure.
 */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Place place;
  private final String problem;

  /**
   * Where in a file the fault lies.
   *
   * @param line counted from 1, or 0 for the file as a whole
   * @param key the dotted path of keys, or the column's name; empty if there is none
   */
  public record Place(String file, long line, String key) {
    @Override
    public String toString() {
      return file.isEmpty()
          ? key
          : file + (line > 0 ? ", line " + line : "") + (key.isEmpty() ? "" : ", " + key);
    }
  }

  public BadInput(String problem) {
    this(null, problem);
  }

  public BadInput(@Nullable Place place, String problem) {
    super(place == null ? problem : place + ": " + problem);
    this.place = place;
    this.problem = problem;
  }

  /** A fault at a dotted path of study keys, found by code that has not seen the file. */
  public static BadInput at(String key, String problem) {
    return new BadInput(new Place("", 0, key), problem);
  }

  public @Nullable Place place() {
    return place;
  }

  /** The cause and the cure, without the place. */
  public String problem() {
    return problem;
  }

  /** Refuses what the key holds, if that is wrong. */
  public static void refuseIf(boolean wrong, String key, String problem) {
    if (wrong) {
      throw at(key, problem);
    }
  }

  /** Refuses a name that a program, which declares nothing beforehand, turns out not to give. */
  public static void requireGiven(String key, String kind, List<String> names, Set<String> given) {
    for (String name : names) {
      if (!given.contains(name)) {
        throw at(
            key,
            "The model gave no %s '%s'. %s".formatted(kind, name, Spelling.suggest(name, given)));
      }
    }
  }
}
