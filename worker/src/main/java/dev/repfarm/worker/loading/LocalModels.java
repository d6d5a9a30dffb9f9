package dev.repfarm.worker.loading;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.worker.builtin.BuiltInModels;
import dev.repfarm.worker.compiling.JavaModels;
import dev.repfarm.worker.functions.SignatureReader;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads models on this machine, for the reader of study files. */
public final class LocalModels implements ModelLoader {
  private final boolean sent;

  private LocalModels(boolean sent) {
    this.sent = sent;
  }

  /** For the user's own files. */
  public LocalModels() {
    this(false);
  }

  /** For a coordinator, which loads no function's file and runs no setup just to read a study. */
  public static LocalModels forSentStudies() {
    return new LocalModels(true);
  }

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
    if (sent && source.bare() instanceof ModelSource.FunctionCall function) {
      return new SignatureReader(function, blobs, false);
    }
    if (sent
        && source instanceof ModelSource.WithEnvironment model
        && !model.isProgram()
        && !model.setup().isEmpty()) {
      return new Undeclared();
    }
    return Simulators.open(source, blobs);
  }

  private static final class Undeclared implements Loaded {
    @Override
    public Description describe(Map<String, Object> parameters) {
      return Description.UNDECLARED;
    }

    @Override
    public void close() {}
  }
}
