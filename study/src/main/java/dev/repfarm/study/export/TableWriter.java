package dev.repfarm.study.export;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes tables row by row. A cell is null, a number, true or false, text, a list or a map. */
public interface TableWriter extends Closeable {
  void begin(String table, List<String> columns) throws IOException;

  void row(List<@Nullable Object> cells) throws IOException;

  /** Writes what is left, and leaves the stream open. */
  void finish() throws IOException;

  /** Frees what it held, finished or not. */
  @Override
  default void close() throws IOException {}
}
