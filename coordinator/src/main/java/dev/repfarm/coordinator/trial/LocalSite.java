package dev.repfarm.coordinator.trial;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.worker.loading.LocalModels;
import dev.repfarm.worker.running.TaskRunner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads and runs models on this machine. */
public class LocalSite implements ModelSite {
  private final LocalModels models;

  LocalSite(LocalModels models) {
    this.models = models;
  }

  /** For the user's own files. */
  public LocalSite() {
    this(new LocalModels());
  }

  /** For a coordinator that has threads of its own. */
  public static LocalSite forSentStudies() {
    return new LocalSite(LocalModels.forSentStudies());
  }

  @Override
  public List<String> builtIn() {
    return models.builtIn();
  }

  @Override
  public Compiled compile(
      String entryPath, @Nullable String className, List<ModelFile> files, Blobs blobs) {
    return models.compile(entryPath, className, files, blobs);
  }

  @Override
  public Loaded open(ModelSource source, Blobs blobs) {
    return models.open(source, blobs);
  }

  @Override
  public Runner runner(Blobs files) {
    TaskRunner runner = new TaskRunner(files);
    return new Runner() {
      @Override
      public Outcome run(Task task) {
        return runner.run(task);
      }

      @Override
      public void close() {
        runner.close();
      }
    };
  }
}
