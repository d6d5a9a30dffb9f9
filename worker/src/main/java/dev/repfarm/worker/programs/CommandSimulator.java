package dev.repfarm.worker.programs;

import dev.repfarm.protocol.observation.ModelNote;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.observation.Versions;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.CommandOptions;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.children.Child;
import dev.repfarm.worker.printed.ResultPatterns;
import dev.repfarm.worker.printed.UnreadableResult;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a program that is started for each replication. */
public final class CommandSimulator implements Simulator {
  private final ModelSource.CommandLine source;
  private final Blobs blobs;
  private final CommandOptions options;
  private final List<Template> templates;
  private final Placeholders placeholders;
  private final ResultPatterns patterns;
  private @Nullable CommandFolder folder;
  private List<ModelNote> found = List.of();

  public CommandSimulator(ModelSource.CommandLine source, Blobs blobs) {
    this.source = source;
    this.blobs = blobs;
    options = Objects.requireNonNullElse(source.options(), CommandOptions.USUAL);
    templates =
        source.files().stream()
            .filter(file -> options.templates().contains(file.path()))
            .map(file -> Template.of(file, blobs))
            .toList();
    placeholders = new Placeholders(source.command(), templates, options.resultsFile());
    patterns = new ResultPatterns(options.patterns());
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
  public void runsOn(Versions versions) {
    found = versions.notes();
  }

  @Override
  public void load() {
    cleanFolder();
  }

  private CommandFolder cleanFolder() {
    if (folder != null && !folder.tidy()) {
      close();
    }
    if (folder == null) {
      folder = new CommandFolder(source.files(), templates, blobs);
    }
    return folder;
  }

  @Override
  public void replicate(Job job, Slice slice, long replication, Recording into) {
    Sampling.Scheme scheme = job.series().sampling().scheme();
    if (scheme != Sampling.Scheme.INDEPENDENT) {
      throw new ReplicationFailed(refusal(scheme), "", ReplicationFailed.Remedy.NONE);
    }
    CommandOptions.SeedRange seeds = options.seeds();
    long seed =
        seeds == null
            ? Seeds.of(job, slice.design(), replication)
            : Seeds.within(seeds, job, slice.design(), replication);
    Placeholders.Filling filling = placeholders.fill(job, slice, replication, seed);
    String file = options.resultsFile();
    String results = file == null ? null : filling.of(file);
    Printout printout = new Printout(source.options(), patterns, job.wanted().outputs());
    CommandFolder place = cleanFolder();
    try (Child child = place.start(filling, results, printout)) {
      child.closeInput();
      child.await(new Child.Patience(job.replicationMillis(), 0, false));
      if (child.exitCode() != 0) {
        throw child.endedEarly("");
      }
      try {
        printout
            .reply(results == null ? null : place.read(results), replication)
            .noting(found)
            .record(
                job,
                placeholders.honoured(slice.parameters()),
                RequiredFeatures.OF_COMMAND,
                child::log,
                into);
      } catch (UnreadableResult e) {
        throw new ReplicationFailed(String.valueOf(e.getMessage()), child.log());
      }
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
