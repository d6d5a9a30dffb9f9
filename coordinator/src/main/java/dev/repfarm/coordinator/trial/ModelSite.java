package dev.repfarm.coordinator.trial;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;

/** Where a study's model is loaded, to be described and tried before the study is stored. */
public interface ModelSite extends ModelLoader {

  /** Runs tasks one at a time. */
  interface Runner extends AutoCloseable {
    Outcome run(Task task);

    @Override
    void close();
  }

  Runner runner(Blobs files);
}
