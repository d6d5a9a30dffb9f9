package dev.repfarm.worker.hosting;

import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.wire.Wire;
import dev.repfarm.worker.children.Workspace;
import dev.repfarm.worker.simulator.CannotRunHere;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a user's Java model in a JVM of its own, which lives until this is closed. */
public final class HostedSimulator implements Simulator {
  /** A model without events does all its work while it is built, and that may take any time. */
  private static final long DESCRIBE_MILLIS = 15_000;

  private final ModelSource.Jars source;
  private final Blobs blobs;
  private @Nullable Workspace folder;
  private @Nullable Workspace shared;
  private @Nullable HostLink host;
  private boolean indescribable;

  public HostedSimulator(ModelSource.Jars source, Blobs blobs) {
    this.source = source;
    this.blobs = blobs;
  }

  @Override
  public void load() {
    host();
  }

  private HostLink host() {
    if (host == null || !host.isListening()) {
      close();
      folder = Workspace.holding(source.files(), blobs);
      shared = Workspace.create();
      host = new HostLink(source, folder, shared);
    }
    return host;
  }

  /**
   * {@inheritDoc}
   *
   * <p>A model that hangs or kills its JVM here is said to declare nothing. Its study then meets
   * the fault in a replication, which can be named and replayed.
   */
  @Override
  public Description describe(Map<String, Object> parameters) {
    if (indescribable) {
      return Description.UNDECLARED;
    }
    try {
      byte[] answer = host().ask(Fields.write(Messages.DESCRIBE, parameters), 0, DESCRIBE_MILLIS);
      return Messages.description(Messages.accepted(answer));
    } catch (CannotRunHere e) {
      throw InvalidModel.of(String.valueOf(e.getMessage()));
    } catch (ReplicationFailed e) {
      indescribable = true;
      return Description.UNDECLARED;
    }
  }

  @Override
  public void replicate(Job job, Slice slice, long replication, Recording into) {
    run(job, slice, replication, replication + 1, into);
  }

  @Override
  public void replicateRest(Job job, Slice slice, Recording into) {
    run(job, slice, into.next(), slice.to(), into);
  }

  /** A host that dies takes its observations along, so those before the culprit are run again. */
  private void run(Job job, Slice slice, long from, long to, Recording into) {
    ReplicationFailed death = null;
    long end = to;
    while (from < end) {
      HostLink link = host();
      byte[] answer;
      try {
        answer = link.ask(Messages.run(job, slice, from, end), from, job.replicationMillis());
      } catch (ReplicationFailed e) {
        death = e;
        end = link.replication();
        continue;
      }
      record((Outcome.Completed) Wire.decodeOutcome(answer), link, into);
      break;
    }
    if (death != null) {
      throw death;
    }
  }

  private static void record(Outcome.Completed outcome, HostLink link, Recording into) {
    outcome.slices().get(0).forEach(into::add);
    if (!outcome.skipped().isEmpty()) {
      Failure failure = outcome.skipped().get(0);
      throw new ReplicationFailed(failure.cause(), (link.log() + "\n" + failure.log()).strip());
    }
  }

  @Override
  public void close() {
    if (host != null) {
      host.close();
      host = null;
    }
    Stream.of(folder, shared).filter(Objects::nonNull).forEach(Workspace::close);
    folder = null;
    shared = null;
  }
}
