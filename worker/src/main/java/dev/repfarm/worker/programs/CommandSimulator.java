package dev.repfarm.worker.programs;

import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.children.Child;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a program that is started for each replication. */
public final class CommandSimulator implements Simulator {
  private final ModelSource.CommandLine source;
  private final Blobs blobs;
  private final Placeholders placeholders;
  private @Nullable ProgramFolder folder;

  public CommandSimulator(ModelSource.CommandLine source, Blobs blobs) {
    this.source = source;
    this.blobs = blobs;
    this.placeholders = new Placeholders(source.command());
  }

  /** Why a command cannot be sampled by this scheme, which is any but the independent one. */
  public static String refusal(Sampling.Scheme scheme) {
    return "'"
        + scheme.keyword()
        + "' sampling must control each uniform that the model draws, and a command takes only a seed."
        + " Use 'sampling: independent', or make the model a process that uses the Python helper.";
  }

  @Override
  public Description describe(Map<String, Object> parameters) {
    placeholders.check(parameters);
    return Description.UNDECLARED;
  }

  @Override
  public void load() {
    folder();
  }

  private ProgramFolder folder() {
    if (folder == null) {
      folder = new ProgramFolder(source.files(), blobs);
    }
    return folder;
  }

  @Override
  public void replicate(Job job, Slice slice, long replication, Recording into) {
    Sampling.Scheme scheme = job.series().sampling().scheme();
    if (scheme != Sampling.Scheme.INDEPENDENT) {
      throw new ReplicationFailed(refusal(scheme), "", ReplicationFailed.Remedy.NONE);
    }
    Printout printout = new Printout();
    try (Child child = folder().start(placeholders.fill(job, slice, replication), printout)) {
      child.closeInput();
      child.await(new Child.Patience(job.replicationMillis(), 0, false));
      ProgramReply reply = printout.reply();
      if (child.exitCode() != 0 || reply == null) {
        throw child.endedEarly(
            "It printed no result: neither a line such as wait=1.2, nor {\"outputs\": {\"wait\": 1.2}}.");
      }
      reply.record(
          job,
          placeholders.honoured(slice.parameters()),
          RequiredFeatures.OF_COMMAND,
          child::log,
          into);
    }
  }

  @Override
  public void close() {
    if (folder != null) {
      folder.close();
      folder = null;
    }
  }
}
