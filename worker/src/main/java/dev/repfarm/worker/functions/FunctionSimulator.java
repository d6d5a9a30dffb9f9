package dev.repfarm.worker.functions;

import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.observation.Versions;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.environments.FileSet;
import dev.repfarm.worker.environments.LanguageScript;
import dev.repfarm.worker.programs.ProcessSimulator;
import dev.repfarm.worker.simulator.Simulator;
import java.util.List;
import java.util.Map;

/** Calls a function for each replication, from a script of repfarm's that speaks JSON lines. */
public final class FunctionSimulator implements Simulator {
  private final SignatureReader reader;
  private final ProcessSimulator process;

  public FunctionSimulator(ModelSource.FunctionCall source, Blobs blobs) {
    reader = new SignatureReader(source, blobs, true);
    LanguageScript script =
        new LanguageScript(source.language(), source.program(), new FileSet(source.files(), blobs));
    List<String> target = SignatureReader.target(source, source.file());
    process =
        new ProcessSimulator(
            new ModelSource.Program(script.command("serve", target), script.files().files()),
            script.files().blobs());
  }

  @Override
  public Description describe(Map<String, Object> parameters) {
    return reader.describe(parameters);
  }

  @Override
  public void runsOn(Versions versions) {
    process.runsOn(versions);
  }

  @Override
  public void load() {
    process.load();
  }

  @Override
  public void replicate(Job job, Slice slice, long replication, Recording into) {
    process.replicate(job, slice, replication, into);
  }

  @Override
  public void replicateRest(Job job, Slice slice, Recording into) {
    process.replicateRest(job, slice, into);
  }

  @Override
  public void close() {
    process.close();
  }
}
