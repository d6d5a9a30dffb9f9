package dev.repfarm.worker.environments;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.ModelFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A model's files, and where their contents are to be had. */
public record FileSet(List<ModelFile> files, Blobs blobs) {
  /** These files and more. One with the path of another takes its place. */
  FileSet plus(List<ModelFile> more, Blobs theirs) {
    Map<String, ModelFile> byPath = new LinkedHashMap<>();
    Stream.concat(files.stream(), more.stream()).forEach(file -> byPath.put(file.path(), file));
    return new FileSet(
        List.copyOf(byPath.values()),
        hash -> {
          byte[] content = theirs.get(hash);
          return content != null ? content : blobs.get(hash);
        });
  }

  boolean has(String path) {
    return files.stream().anyMatch(file -> file.path().equals(path));
  }
}
