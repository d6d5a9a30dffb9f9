package dev.repfarm.study.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a table in turn, without the blank ones. */
public interface RowReader extends Closeable {
  /** The next row, or null at the end. */
  @Nullable TableRow next() throws IOException;
}
