package dev.repfarm.worker.environments;

import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.observation.Versions;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Language;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.children.Executables;
import dev.repfarm.worker.simulator.CannotRunHere;
import dev.repfarm.worker.simulator.Simulator;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Readies this machine for a model when it is first needed, and then leaves all to the model. */
public final class PreparedSimulator implements Simulator {
  private static final List<String> INSIDE_ENVIRONMENT =
      List.of("", "bin/python", "bin/python3", "Scripts/python.exe");

  private final ModelSource.WithEnvironment source;
  private final FileSet given;
  private final BiFunction<ModelSource, Blobs, Simulator> opener;
  private @Nullable Simulator ready;

  /** The model without its setup, which can still say what it takes. */
  private @Nullable Simulator unready;

  public PreparedSimulator(
      ModelSource.WithEnvironment source,
      Blobs blobs,
      BiFunction<ModelSource, Blobs, Simulator> opener) {
    this.source = source;
    this.given = new FileSet(source.model().files(), blobs);
    this.opener = opener;
  }

  /** Only a Java model is set up to be described, since it may read files as it declares itself. */
  @Override
  public Description describe(Map<String, Object> parameters) {
    if (source.model() instanceof ModelSource.Jars) {
      try {
        return ready().describe(parameters);
      } catch (CannotRunHere e) {
        return Description.UNDECLARED;
      }
    }
    if (unready == null) {
      unready =
          opener.apply(source.model().with(interpreterAtHand(), given.files()), given.blobs());
    }
    return unready.describe(parameters);
  }

  /** Any interpreter of the language can read a signature. */
  private String interpreterAtHand() {
    String found = located(given, null);
    Language language = source.model().language();
    if (language == null) {
      return source.model().program();
    }
    return found != null && Language.of(found) != null ? found : language.usualInterpreter();
  }

  private Simulator ready() {
    if (ready == null) {
      String program = source.model().program();
      Installation installed =
          source.setup().isEmpty() ? null : Installation.of(source.setup(), given, plain(program));
      FileSet files = installed == null ? given : installed.addedTo(given);
      String found = located(files, installed);
      if (found == null) {
        throw new CannotRunHere(
            ("'%s' was not found on this machine: not in what 'setup' made, beside the study, or in"
                    + " the worker's own folder. Make it there, or name it by its whole path.")
                .formatted(program));
      }
      ModelSource here = source.model().with(found, files.files());
      Language language = here.language();
      Versions required = null;
      if (language == null) {
        Requirements.ofPrograms(source.requires());
      } else if (!source.requires().isEmpty()) {
        required = Requirements.ofPackages(source.requires(), language, found, files);
      }
      ready = opener.apply(here, files.blobs());
      if (required != null) {
        ready.runsOn(required);
      }
    }
    return ready;
  }

  /**
   * The program as it is to be started, or null. A link is not followed: a venv's is its python.
   */
  private @Nullable String located(FileSet files, @Nullable Installation installed) {
    String program = source.model().program();
    if (program.isEmpty() || program.contains("{") || files.has(plain(program))) {
      return program;
    }
    // A folder named env comes before the program of that name, which comes before a stray file.
    boolean onPath = !program.contains("/") && Executables.onPath(program) != null;
    try {
      return Stream.of(installed == null ? null : installed.folder().toString(), source.home(), "")
          .filter(Objects::nonNull)
          .map(base -> Path.of(base).resolve(program))
          .flatMap(place -> INSIDE_ENVIRONMENT.stream().skip(onPath ? 1 : 0).map(place::resolve))
          .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
          .map(file -> file.toAbsolutePath().toString())
          .findFirst()
          .orElse(onPath ? program : null);
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private static String plain(String program) {
    return program.replaceFirst("^\\./", "");
  }

  @Override
  public void load() {
    ready().load();
  }

  @Override
  public void replicate(Job job, Slice slice, long replication, Recording into) {
    ready().replicate(job, slice, replication, into);
  }

  @Override
  public void replicateRest(Job job, Slice slice, Recording into) {
    ready().replicateRest(job, slice, into);
  }

  @Override
  public void close() {
    Stream.of(ready, unready).filter(Objects::nonNull).forEach(Simulator::close);
  }
}
