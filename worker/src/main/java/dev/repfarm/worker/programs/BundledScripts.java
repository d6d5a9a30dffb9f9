package dev.repfarm.worker.programs;

import dev.repfarm.protocol.task.Language;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The Python and R that ship inside repfarm. */
public final class BundledScripts {
  private BundledScripts() {}

  public static byte[] read(Language language, String name) {
    String resource = "/" + language.keyword() + "/" + name;
    try (InputStream in =
        Objects.requireNonNull(BundledScripts.class.getResourceAsStream(resource))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
