package dev.repfarm.worker.hosting;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Nested lists and maps of plain values, as bytes. A host reads these in place of JSON, since
 * loading a JSON library would take most of its start-up.
 */
final class Fields {
  private Fields() {}

  static byte[] write(@Nullable Object... values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      put(new DataOutputStream(bytes), Arrays.asList(values));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static Cursor read(byte[] bytes) {
    try {
      return new Cursor(get(new DataInputStream(new ByteArrayInputStream(bytes))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes the values of a list in turn, each as the type that the caller expects. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // both ends are in this package
  static final class Cursor {
    private final Iterator<?> values;

    Cursor(@Nullable Object list) {
      values = ((List<?>) Objects.requireNonNull(list)).iterator();
    }

    <T> T next() {
      return (T) Objects.requireNonNull(values.next());
    }

    <T> @Nullable T nextOrNull() {
      return (T) values.next();
    }
  }

  private static void put(DataOutputStream out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.writeByte('0');
    } else if (value instanceof Boolean flag) {
      out.writeByte(flag ? 'T' : 'F');
    } else if (value instanceof Integer number) {
      out.writeByte('I');
      out.writeInt(number);
    } else if (value instanceof Long number) {
      out.writeByte('J');
      out.writeLong(number);
    } else if (value instanceof Number number) {
      out.writeByte('D');
      out.writeDouble(number.doubleValue());
    } else if (value instanceof Collection<?> items) {
      out.writeByte('L');
      out.writeInt(items.size());
      for (Object item : items) {
        put(out, item);
      }
    } else if (value instanceof Map<?, ?> entries) {
      out.writeByte('M');
      put(out, entries.keySet());
      put(out, entries.values());
    } else {
      byte[] text = value.toString().getBytes(StandardCharsets.UTF_8);
      out.writeByte('S');
      out.writeInt(text.length);
      out.write(text);
    }
  }

  private static @Nullable Object get(DataInputStream in) throws IOException {
    return switch (in.readByte()) {
      case '0' -> null;
      case 'T' -> true;
      case 'F' -> false;
      case 'I' -> in.readInt();
      case 'J' -> in.readLong();
      case 'D' -> in.readDouble();
      case 'S' -> new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
      case 'L' -> getList(in);
      case 'M' -> getMap(in);
      default -> throw new IOException("A value is of no known type");
    };
  }

  private static List<@Nullable Object> getList(DataInputStream in) throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    for (int remaining = in.readInt(); remaining > 0; remaining--) {
      items.add(get(in));
    }
    return items;
  }

  private static Map<Object, @Nullable Object> getMap(DataInputStream in) throws IOException {
    List<?> keys = (List<?>) Objects.requireNonNull(get(in));
    Cursor values = new Cursor(get(in));
    Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
    keys.forEach(key -> entries.put(key, values.nextOrNull()));
    return entries;
  }
}
