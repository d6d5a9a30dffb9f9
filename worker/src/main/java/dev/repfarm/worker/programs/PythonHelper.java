package dev.repfarm.worker.programs;

import dev.repfarm.protocol.task.Language;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The one file that gives a Python model named inputs and recorders. */
public final class PythonHelper {
  public static final String FILE_NAME = "repfarm.py";

  /** The helper loads this when a model asks for a generator. */
  public static final String GENERATOR_NAME = "repfarm_generator.py";

  private PythonHelper() {}

  public static String text() {
    return new String(BundledScripts.read(Language.PYTHON, FILE_NAME), StandardCharsets.UTF_8);
  }

  static void writeTo(Path library) throws IOException {
    for (String name : List.of(FILE_NAME, GENERATOR_NAME)) {
      Files.write(library.resolve(name), BundledScripts.read(Language.PYTHON, name));
    }
  }
}
