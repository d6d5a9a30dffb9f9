package dev.repfarm.worker.environments;

import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.worker.children.Workspace;
import dev.repfarm.worker.simulator.CannotRunHere;
import dev.repfarm.worker.simulator.ReplicationFailed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a model's {@code setup} made on this machine. It runs once, however many threads and studies
 * want it, and its files then count as the model's own.
 */
final class Installation {
  private static final int MOST_KEPT = 64;

  /** For so long the other threads share a failure, and then the machine may have been mended. */
  private static final long FAILURE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private static final Pattern BUILT = Pattern.compile(".*\\.(o|a|so|mod|class|exe)");

  /** Stands in an empty folder, which could not otherwise be listed among files. */
  private static final String PLACEHOLDER = ".repfarm-keep";

  /** The least recently used come first. */
  private static final Map<Key, Installation> KEPT = new LinkedHashMap<>(16, 0.75f, true);

  private record Key(List<String> setup, List<ModelFile> files) {}

  private final ReentrantLock lock = new ReentrantLock();
  private final List<ModelFile> made = new ArrayList<>();
  private final Map<String, Path> places = new ConcurrentHashMap<>();
  private volatile @Nullable Workspace folder;
  private @Nullable String failure;
  private long failedAt;

  private Installation() {}

  /**
   * Waits for the setup, running it if no other thread has.
   *
   * @param program the model's program, which may be among the files as an old build
   * @throws CannotRunHere if it fails
   */
  static Installation of(List<String> setup, FileSet given, String program) {
    Installation installation = kept(new Key(setup, given.files()));
    try {
      installation.lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      installation.ensure(setup, given, program);
      return installation;
    } finally {
      installation.lock.unlock();
    }
  }

  private static synchronized Installation kept(Key key) {
    Installation installation = KEPT.computeIfAbsent(key, absent -> new Installation());
    if (KEPT.size() > MOST_KEPT) {
      Optional.ofNullable(KEPT.remove(KEPT.keySet().iterator().next()).folder)
          .ifPresent(Workspace::close);
    }
    return installation;
  }

  private void ensure(List<String> setup, FileSet given, String program) {
    // A cleaner of temporary files may have been at it.
    if (folder != null && places.values().stream().allMatch(Files::exists)) {
      return;
    }
    if (failure != null && System.nanoTime() - failedAt < FAILURE_NANOS) {
      throw new CannotRunHere(failure);
    }
    Optional.ofNullable(folder).ifPresent(Workspace::close);
    folder = null;
    Workspace fresh = Workspace.holding(given.files(), given.blobs());
    try {
      ageOldBuilds(fresh.path(), given, program);
      run(setup, fresh);
      gather(fresh.path(), given);
      folder = fresh;
    } catch (IOException e) {
      throw new CannotRunHere("What the model's setup made could not be read", e);
    } finally {
      if (folder == null) {
        fresh.close();
      }
    }
  }

  /** Files arrive without their dates, so make could take a stale build for a current one. */
  private static void ageOldBuilds(Path root, FileSet given, String program) throws IOException {
    for (ModelFile file : given.files()) {
      if (file.executable()
          || file.path().equals(program)
          || BUILT.matcher(file.path()).matches()) {
        Files.setLastModifiedTime(root.resolve(file.path()), FileTime.from(1, TimeUnit.DAYS));
      }
    }
  }

  private void run(List<String> setup, Workspace place) {
    String trouble;
    try {
      Errand.Ending ending = Errand.run(setup, place, null);
      if (ending.exitCode() == 0) {
        return;
      }
      trouble = "exited with code " + ending.exitCode() + ".\n" + ending.log();
    } catch (ReplicationFailed e) {
      trouble = "was stopped. " + e.getMessage() + "\n" + e.log();
    }
    failure = ("The model's setup, '" + String.join(" ", setup) + "', " + trouble).strip();
    failedAt = System.nanoTime();
    throw new CannotRunHere(failure);
  }

  private void gather(Path root, FileSet given) throws IOException {
    made.clear();
    places.clear();
    gather(root, root, new HashSet<>(given.files()));
  }

  private void gather(Path root, Path directory, Set<ModelFile> given) throws IOException {
    List<Path> entries;
    try (Stream<Path> listed = Files.list(directory)) {
      entries = listed.sorted().toList();
    }
    if (entries.isEmpty()) {
      entries = List.of(Files.createFile(directory.resolve(PLACEHOLDER)));
    }
    for (Path entry : entries) {
      if (Files.isRegularFile(entry)) {
        String path = root.relativize(entry).toString().replace('\\', '/');
        ModelFile file =
            new ModelFile(
                path, ModelFile.hash(Files.readAllBytes(entry)), Files.isExecutable(entry));
        if (!given.contains(file)) {
          made.add(file);
          places.put(file.sha256(), entry);
        }
      } else if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) && !isEnvironment(entry)) {
        gather(root, entry, given);
      }
    }
  }

  /** One is large and knows its own path, so it is used where it was made. */
  private static boolean isEnvironment(Path directory) {
    return Files.exists(directory.resolve("pyvenv.cfg"))
        || Files.exists(directory.resolve("conda-meta"));
  }

  /** Where the setup ran. */
  Path folder() {
    return Objects.requireNonNull(folder).path();
  }

  /** The given files, with those that the setup made or changed. */
  FileSet addedTo(FileSet given) {
    return given.plus(List.copyOf(made), this::content);
  }

  private byte @Nullable [] content(String hash) {
    Path place = places.get(hash);
    try {
      return place == null ? null : Files.readAllBytes(place);
    } catch (IOException e) {
      throw new CannotRunHere("What the model's setup made could not be read", e);
    }
  }
}
