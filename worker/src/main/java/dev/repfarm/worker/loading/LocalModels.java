package dev.repfarm.worker.loading;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.worker.builtin.BuiltInModels;
import dev.repfarm.worker.compiling.JavaModels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads models on this machine, for the reader of study files. */
public final class LocalModels implements ModelLoader {
  @Override
  public List<String> builtIn() {
    return BuiltInModels.names();
  }

  @Override
  public Compiled compile(
      String entryPath, @Nullable String className, List<ModelFile> files, Blobs blobs) {
    return JavaModels.prepare(entryPath, className, files, blobs);
  }

  @Override
  public Loaded open(ModelSource source, Blobs blobs) {
    return Simulators.open(source, blobs);
  }
}
