package dev.repfarm.study.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder that holds a study's model files. Paths are relative, with forward slashes and no
 * {@code ..}.
 */
public interface ModelFolder {
  int MOST_FILES = 2_000;
  long MOST_BYTES = 256L << 20;

  /** The path itself if it is a file, or the files below it, sorted; at most one past the limit. */
  List<String> list(String path) throws IOException;

  /** The file's content, cut short one byte past the limit. */
  GivenFile read(String path) throws IOException;

  /** Its whole path on the machine that the study came from, if that is known. */
  @Nullable String home();

  /** Files that were sent with a study. */
  record Sent(Map<String, GivenFile> files, @Nullable String home) implements ModelFolder {
    public Sent(Map<String, GivenFile> files) {
      this(files, null);
    }

    @Override
    public List<String> list(String path) {
      return files.keySet().stream()
          .filter(name -> name.equals(path) || name.startsWith(path + "/"))
          .sorted()
          .toList();
    }

    @Override
    public GivenFile read(String path) {
      return Objects.requireNonNull(files.get(path));
    }
  }

  /** The folder of a study file on this machine. */
  record OnDisk(Path root) implements ModelFolder {
    @Override
    public String home() {
      return root.toString();
    }

    @Override
    public List<String> list(String path) throws IOException {
      if (!Files.exists(root.resolve(path))) {
        return List.of();
      }
      try (Stream<Path> below = Files.walk(root.resolve(path))) {
        return below
            .filter(Files::isRegularFile)
            .map(file -> root.relativize(file).toString().replace('\\', '/'))
            .filter(name -> !name.contains("__pycache__/"))
            .limit(MOST_FILES + 1L)
            .sorted()
            .toList();
      }
    }

    @Override
    public GivenFile read(String path) throws IOException {
      Path file = root.resolve(path).toRealPath();
      if (!file.startsWith(root.toRealPath())) {
        throw new IOException("it is a link that leads out of the study's folder");
      }
      try (InputStream in = Files.newInputStream(file)) {
        return new GivenFile(in.readNBytes((int) MOST_BYTES + 1), Files.isExecutable(file));
      }
    }
  }
}
