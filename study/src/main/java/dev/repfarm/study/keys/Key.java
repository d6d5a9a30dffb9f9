package dev.repfarm.study.keys;

import org.jspecify.annotations.Nullable;

/**
 * One key of a study file.
 *
 * @param usual the default, as a user would write it; empty for that of an empty list or map; null
 *     for none
 * @param storedAs its name in a stored study, which is a released format
 */
public record Key<T>(
    String name,
    ValueType<T> type,
    @Nullable String usual,
    boolean required,
    String help,
    String storedAs) {

  /** The value that a field gives, or else the default. */
  public @Nullable T read(Field field, DeclaredNames model) {
    if (field.given() || required) {
      return type.reader().read(field.required(help), model);
    }
    return usual == null ? null : type.reader().read(field.holding(usual), model);
  }

  public @Nullable T defaultValue() {
    return read(Field.ABSENT, DeclaredNames.ANY);
  }
}
