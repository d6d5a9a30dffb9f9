package dev.repfarm.worker.programs;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.worker.children.Child;
import dev.repfarm.worker.children.Workspace;
import dev.repfarm.worker.simulator.CannotRunHere;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where a program runs: its own copy of its files, with the Python helper on its path. */
final class ProgramFolder implements AutoCloseable {
  private static final String LIBRARY = ".repfarm";

  private final Workspace workspace;

  ProgramFolder(List<ModelFile> files, Blobs blobs) {
    workspace = Workspace.holding(files, blobs);
    try {
      Path library = Files.createDirectories(workspace.path().resolve(LIBRARY));
      PythonHelper.writeTo(library);
    } catch (IOException e) {
      workspace.close();
      throw new CannotRunHere("The model's folder could not be written", e);
    }
  }

  Workspace workspace() {
    return workspace;
  }

  Child start(List<String> command, Child.Listener listener) {
    ProcessBuilder builder = new ProcessBuilder(command);
    Map<String, String> environment = builder.environment();
    // Python looks beside the script first, so a copy that came with the model wins.
    environment.merge(
        "PYTHONPATH",
        workspace.path().resolve(LIBRARY).toString(),
        (theirs, ours) -> ours + File.pathSeparator + theirs);
    environment.put("PYTHONUNBUFFERED", "1");
    environment.put("PYTHONIOENCODING", "utf-8");
    // Otherwise the order of a set of strings, and so a result, would differ between processes.
    environment.put("PYTHONHASHSEED", "0");
    // There is a process for each core already.
    Stream.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
        .forEach(name -> environment.putIfAbsent(name, "1"));
    return Child.start(builder, workspace, listener);
  }

  @Override
  public void close() {
    workspace.close();
  }
}
