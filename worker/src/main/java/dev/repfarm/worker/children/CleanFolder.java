package dev.repfarm.worker.children;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.ModelFile;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts a workspace back as it was, at the cost of a look at each file: only what a program changed
 * is copied again. Links to shared files would be as quick, but could be written through.
 */
public final class CleanFolder {
  /**
   * Files are dated back, so that a write shows even within one tick of the file system's clock.
   */
  private static final long BACKDATED_MILLIS = 4_000;

  /** No program can set the time of a file's last change of status. */
  private static final String STAMP =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix")
          ? "unix:size,lastModifiedTime,ctime,ino,mode"
          : "basic:size,lastModifiedTime,creationTime";

  private final Workspace workspace;
  private final Blobs blobs;
  private final Set<String> spared;
  private final Map<Path, ModelFile> sources = new HashMap<>();
  private final Map<Path, Map<String, Object>> stamps = new HashMap<>();
  private final Set<Path> folders = new HashSet<>();

  /**
   * Takes the workspace's present state as the clean one.
   *
   * @param files those of its files that can be fetched again
   * @param spared names of folders that are left alone wherever they appear
   */
  public CleanFolder(Workspace workspace, List<ModelFile> files, Blobs blobs, Set<String> spared)
      throws IOException {
    this.workspace = workspace;
    this.blobs = blobs;
    this.spared = spared;
    files.forEach(file -> sources.put(workspace.path().resolve(file.path()), file));
    try (Stream<Path> all = Files.walk(workspace.path())) {
      for (Path path : all.toList()) {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
          folders.add(path);
        } else {
          stamp(path);
        }
      }
    }
  }

  private void stamp(Path file) throws IOException {
    long modified = Files.getLastModifiedTime(file).toMillis();
    Files.setLastModifiedTime(file, FileTime.fromMillis(modified - BACKDATED_MILLIS));
    stamps.put(file, Files.readAttributes(file, STAMP, LinkOption.NOFOLLOW_LINKS));
  }

  /** Whether the file was there from the start, and is as it was. */
  public boolean isUntouched(Path file) throws IOException {
    Map<String, Object> stamp = stamps.get(file);
    return stamp != null
        && stamp.equals(Files.readAttributes(file, STAMP, LinkOption.NOFOLLOW_LINKS));
  }

  /** Undoes all that was done in the folder, or returns false if a new one is needed. */
  public boolean restore() {
    try {
      Set<Path> sound = new HashSet<>();
      sweep(workspace.path(), sound);
      for (Path folder : folders) {
        if (!sound.contains(folder)) {
          Files.createDirectories(folder);
        }
      }
      for (Path file : stamps.keySet().stream().filter(each -> !sound.contains(each)).toList()) {
        ModelFile source = sources.get(file);
        if (source == null) {
          return false;
        }
        workspace.add(source, blobs);
        stamp(file);
      }
      return true;
    } catch (IOException | DirectoryIteratorException e) {
      return false;
    }
  }

  /** Deletes what is new or changed, following no link, and notes the rest. */
  private void sweep(Path path, Set<Path> sound) throws IOException {
    if (isUntouched(path)) {
      sound.add(path);
      return;
    }
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      if (!folders.contains(path)
          && folders.contains(path.getParent())
          && spared.contains(path.getFileName().toString())) {
        return;
      }
      if (!Files.isWritable(path)) {
        throw new AccessDeniedException(path.toString());
      }
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
        for (Path entry : entries) {
          sweep(entry, sound);
        }
      }
      if (folders.contains(path)) {
        sound.add(path);
        return;
      }
    }
    Files.delete(path);
  }
}
