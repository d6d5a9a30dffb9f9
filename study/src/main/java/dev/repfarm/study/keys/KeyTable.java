package dev.repfarm.study.keys;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys of one map in a study file. Declaring a key here is what makes it known. */
public final class KeyTable {
  private final List<Key<?>> keys = new ArrayList<>();

  /** One such map, as a user wrote it. */
  public record Given(Field field, DeclaredNames model) {
    public boolean has(Key<?> key) {
      return field.get(key).given();
    }

    public <T> @Nullable T find(Key<T> key) {
      return key.read(field.get(key), model);
    }

    /** The value of a key that is required, or has a default. */
    public <T> T get(Key<T> key) {
      return Objects.requireNonNull(find(key));
    }
  }

  /** A key that is declared once it has been given its help. */
  @FunctionalInterface
  public interface Declaration<T> {
    Key<T> help(String help);
  }

  public <T> Declaration<T> required(String name, ValueType<T> type) {
    return help -> add(new Key<>(name, type, null, true, help, name));
  }

  public <T> Declaration<T> optional(String name, ValueType<T> type) {
    return withDefault(name, type, null);
  }

  public <T> Declaration<T> withDefault(String name, ValueType<T> type, @Nullable String usual) {
    return help -> add(new Key<>(name, type, usual, false, help, name));
  }

  public <T> Key<T> add(Key<T> key) {
    keys.add(key);
    return key;
  }

  public List<Key<?>> keys() {
    return Collections.unmodifiableList(keys);
  }

  /** The map, once it is known to have no other keys than these. */
  public Field check(Field map) {
    return map.only(keys.stream().map(Key::name).toList());
  }

  /** The type of a map of these keys. */
  public <T> ValueType<T> section(Class<T> type, Function<Given, T> maker) {
    return new ValueType<>(
        type,
        new Shape.Section(this),
        (field, model) -> maker.apply(new Given(check(field), model)));
  }
}
