package dev.repfarm.worker.loading;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.worker.builtin.BuiltInModels;
import dev.repfarm.worker.environments.PreparedSimulator;
import dev.repfarm.worker.functions.FunctionSimulator;
import dev.repfarm.worker.hosting.HostedSimulator;
import dev.repfarm.worker.network.Networks;
import dev.repfarm.worker.programs.CommandSimulator;
import dev.repfarm.worker.programs.ProcessSimulator;
import dev.repfarm.worker.simulator.Simulator;

/** Opens a model of any form. */
public final class Simulators {
  private Simulators() {}

  /**
   * A simulator that obeys a job's time limit. Users' code runs in child processes, which start
   * when they are first needed and end when the simulator is closed.
   *
   * @throws InvalidModel if the source names no model
   */
  public static Simulator open(ModelSource source, Blobs blobs) {
    if (source instanceof ModelSource.WithEnvironment model) {
      return new PreparedSimulator(model, blobs, Simulators::open);
    }
    if (source instanceof ModelSource.FunctionCall function) {
      return new FunctionSimulator(function, blobs);
    }
    if (source instanceof ModelSource.Jars jars) {
      return new HostedSimulator(jars, blobs);
    }
    if (source instanceof ModelSource.Program program) {
      return new ProcessSimulator(program, blobs);
    }
    if (source instanceof ModelSource.CommandLine command) {
      return new CommandSimulator(command, blobs);
    }
    if (source instanceof ModelSource.BuiltIn builtIn) {
      return new TimeLimited(BuiltInModels.open(builtIn.name()));
    }
    return new TimeLimited(Networks.open((ModelSource.Network) source));
  }
}
