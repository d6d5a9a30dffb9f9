package dev.repfarm.worker.children;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.worker.simulator.CannotRunHere;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * A temporary folder that only this user can read. It goes when it is closed, or when the JVM ends.
 */
public final class Workspace implements AutoCloseable {
  private final Path path;

  private Workspace(Path path) {
    this.path = path;
  }

  public static Workspace create() {
    try {
      return new Workspace(Files.createTempDirectory(ChildCleanup.instance().scratch(), "model"));
    } catch (IOException e) {
      throw new CannotRunHere("A temporary folder for the model could not be made", e);
    }
  }

  /** A folder with its own copy of each file, so that what one process writes no other sees. */
  public static Workspace holding(List<ModelFile> files, Blobs blobs) {
    Workspace workspace = create();
    try {
      for (ModelFile file : files) {
        workspace.add(file, blobs);
      }
      return workspace;
    } catch (RuntimeException e) {
      workspace.close();
      throw e;
    }
  }

  public Path path() {
    return path;
  }

  void add(ModelFile file, Blobs blobs) {
    Path target = inside(file.path());
    try {
      Files.createDirectories(target.getParent());
      FileCache.copy(file, blobs, target);
    } catch (IOException e) {
      throw new CannotRunHere("The model's file '" + file.path() + "' could not be written", e);
    }
    if (file.executable()) {
      target.toFile().setExecutable(true);
    }
  }

  /**
   * The path of a file in this folder.
   *
   * @throws InvalidModel if the name leads anywhere else
   */
  public Path inside(String name) {
    boolean plain =
        !name.contains("\\")
            && !name.contains(":")
            && name.chars().noneMatch(Character::isISOControl)
            && Arrays.stream(name.split("/", -1)).noneMatch(Set.of("", ".", "..")::contains);
    if (!plain) {
      throw InvalidModel.of(
          "The file name '" + name + "' is not a plain path inside the model's folder.");
    }
    try {
      return path.resolve(name);
    } catch (InvalidPathException e) {
      throw new CannotRunHere(
          "This machine cannot name a file '%s'. Start repfarm with LC_ALL=C.UTF-8, or rename the file."
              .formatted(name));
    }
  }

  @Override
  public void close() {
    ChildCleanup.delete(path);
  }
}
