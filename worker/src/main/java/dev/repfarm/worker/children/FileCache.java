package dev.repfarm.worker.children;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.worker.simulator.CannotRunHere;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Model files on this machine's disk, by content hash, so that each is fetched once. */
final class FileCache {
  private static final long MOST_BYTES = 1L << 30;
  private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

  /** The size of each file held, least recently used first. */
  private static final Map<String, Long> SIZES = new LinkedHashMap<>(16, 0.75f, true);

  private static long bytes;

  private FileCache() {}

  static void copy(ModelFile file, Blobs blobs, Path target) throws IOException {
    if (!HASH.matcher(file.sha256()).matches()) {
      throw InvalidModel.of("The file '" + file.path() + "' has no valid hash.");
    }
    if (copyHeld(file.sha256(), target)) {
      return;
    }
    // Fetching may wait on the network, so it holds no lock.
    byte[] content = blobs.get(file.sha256());
    if (content == null || !ModelFile.hash(content).equals(file.sha256())) {
      throw new CannotRunHere("The model's file '" + file.path() + "' could not be fetched.");
    }
    Files.write(target, content);
    keep(file.sha256(), content);
  }

  private static synchronized boolean copyHeld(String hash, Path target) throws IOException {
    // A cleaner of temporary files may have taken it.
    boolean held = SIZES.get(hash) != null && Files.exists(place(hash));
    if (held) {
      Files.copy(place(hash), target, StandardCopyOption.REPLACE_EXISTING);
    }
    return held;
  }

  private static synchronized void keep(String hash, byte[] content) throws IOException {
    bytes -= Objects.requireNonNullElse(SIZES.remove(hash), 0L);
    Files.write(place(hash), content);
    SIZES.put(hash, (long) content.length);
    bytes += content.length;
    while (bytes > MOST_BYTES) {
      String oldest = SIZES.keySet().iterator().next();
      bytes -= Objects.requireNonNull(SIZES.remove(oldest));
      Files.deleteIfExists(place(oldest));
    }
  }

  private static Path place(String hash) throws IOException {
    return ChildCleanup.instance().scratch().resolve(hash);
  }
}
