package dev.repfarm.coordinator.trial;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.worker.loading.LocalModels;
import java.util.Map;

/**
 * For a coordinator that is to run no submitted code: it only compiles, and workers do the rest.
 */
public final class FarmSite extends LocalSite {
  private final UrgentTasks workers;
  private final Map<String, Description> declared;

  /** {@code declared} is what a {@link DeclarationLog} saw where the study was sent from. */
  public FarmSite(UrgentTasks workers, Map<String, Description> declared) {
    super(LocalModels.forSentStudies());
    this.workers = workers;
    this.declared = declared;
  }

  @Override
  public Loaded open(ModelSource source, Blobs blobs) {
    if (!DeclarationLog.runsCodeToDescribe(source)) {
      return super.open(source, blobs);
    }
    return new Loaded() {
      @Override
      public Description describe(Map<String, Object> parameters) {
        Description known = declared.get(DeclarationLog.key(source, parameters));
        return known != null ? known : describeOnWorker(source, parameters, blobs);
      }

      @Override
      public void close() {
        // The worker lets go of a model that nothing has used for a while.
      }
    };
  }

  @Override
  public Runner runner(Blobs files) {
    Runner here = super.runner(files);
    return new Runner() {
      @Override
      public Outcome run(Task task) {
        ModelSource model = task.job().model();
        return model instanceof ModelSource.BuiltIn || model instanceof ModelSource.Network
            ? here.run(task)
            : workers.run(task, files);
      }

      @Override
      public void close() {
        here.close();
      }
    };
  }

  private Description describeOnWorker(
      ModelSource source, Map<String, Object> parameters, Blobs blobs) {
    Outcome outcome = workers.run(Task.describing(0, source, parameters), blobs);
    if (!(outcome instanceof Outcome.Described described)) {
      throw InvalidModel.of(
          outcome instanceof Outcome.Failed failed
              ? failed.failure().cause()
              : ((Outcome.Declined) outcome).reason());
    }
    if (described.description() != null) {
      return described.description();
    }
    String problem = String.valueOf(described.problem());
    throw described.parameter() == null
        ? InvalidModel.of(problem)
        : InvalidModel.parameter(described.parameter(), problem);
  }
}
