package dev.repfarm.worker.programs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The one file that gives a Python model named inputs and recorders. */
public final class PythonHelper {
  public static final String FILE_NAME = "repfarm.py";

  private PythonHelper() {}

  public static String text() {
    try (InputStream in =
        Objects.requireNonNull(PythonHelper.class.getResourceAsStream("/python/" + FILE_NAME))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
