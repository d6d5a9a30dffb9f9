package dev.repfarm.worker.children;

import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.worker.simulator.CannotRunHere;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the program that a command names, so that a missing runtime is told from a failing model.
 */
public final class Executables {
  private static final Pattern INTERPRETER =
      Pattern.compile("#![ \\t]*(\\S+)(?:[ \\t]+([^-\\s]\\S*))?");
  private static final int FIRST_LINE_BYTES = 256;

  private Executables() {}

  /**
   * The program's file: in the model's folder if the name is that of one there, or else on the
   * PATH.
   *
   * @throws CannotRunHere if it, or the interpreter that it names, is not on this machine
   */
  static Path find(String name, Path folder) throws IOException {
    boolean bare = !name.contains("/") && !name.contains(File.separator);
    Path found = bare ? onPath(name) : null;
    Path own = file(folder.toString(), name);
    if (own != null
        && own.normalize().startsWith(folder)
        && (found == null || Files.isExecutable(own))) {
      // Uploads and some file systems lose the mark of an executable.
      own.toFile().setExecutable(true);
      requireInterpreter(own);
      return own;
    }
    found = bare ? found : own;
    if (found == null || !Files.isExecutable(found)) {
      throw missing(name);
    }
    return found;
  }

  /** Refuses an argument that would not reach the program as it is. */
  static void requirePassable(String argument) {
    if (argument.indexOf('\0') >= 0) {
      throw InvalidModel.of("An argument of the command holds a NUL character. Remove it.");
    }
    // Java puts a question mark for each character that the locale lacks. Windows passes them all.
    Charset charset =
        Runtime.version().feature() < 18
            ? Charset.defaultCharset()
            : Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    if (File.separatorChar == '/' && !charset.newEncoder().canEncode(argument)) {
      throw new CannotRunHere(
          "This machine's locale cannot pass '%s' to a program. Start repfarm with LC_ALL=C.UTF-8."
              .formatted(argument));
    }
  }

  public static @Nullable Path onPath(String name) {
    for (String folder :
        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1)) {
      for (String candidate : List.of(name, name + ".exe")) {
        Path file = folder.isEmpty() ? null : file(folder, candidate);
        if (file != null && Files.isExecutable(file)) {
          return file;
        }
      }
    }
    return null;
  }

  private static @Nullable Path file(String folder, String name) {
    try {
      Path file = Path.of(folder).resolve(name).toAbsolutePath();
      return Files.isRegularFile(file) ? file : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private static void requireInterpreter(Path script) throws IOException {
    Matcher line;
    try (InputStream in = Files.newInputStream(script)) {
      line =
          INTERPRETER.matcher(new String(in.readNBytes(FIRST_LINE_BYTES), StandardCharsets.UTF_8));
    }
    if (!line.lookingAt()) {
      return;
    }
    if (file("", line.group(1)) == null) {
      throw missing(line.group(1));
    }
    String launched = line.group(1).endsWith("/env") ? line.group(2) : null;
    if (launched != null && !launched.contains("=") && onPath(launched) == null) {
      throw missing(launched);
    }
  }

  private static CannotRunHere missing(String name) {
    return new CannotRunHere(
        "The program '"
            + name
            + "' was not found on this machine. Install it and put it on the PATH, or list it under the model's files.");
  }
}
