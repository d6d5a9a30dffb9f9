package dev.repfarm.worker.functions;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.observation.Versions;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.environments.FileSet;
import dev.repfarm.worker.environments.LanguageScript;
import dev.repfarm.worker.programs.ProcessSimulator;
import dev.repfarm.worker.simulator.CannotRunHere;
import dev.repfarm.worker.simulator.Simulator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls a function for each replication, from a script of repfarm's that speaks JSON lines. */
public final class FunctionSimulator implements Simulator {
  private static final long LOADING_MILLIS = 30_000;
  private static final int MOST_REMEMBERED = 256;

  /** A form asks again at every change, and loading a file's libraries can take seconds. */
  private static final Map<ModelSource.FunctionCall, FunctionSignature> REMEMBERED =
      new ConcurrentHashMap<>();

  private final ModelSource.FunctionCall source;
  private final LanguageScript script;
  private final List<String> target;
  private final ProcessSimulator process;
  private boolean asked;
  private @Nullable FunctionSignature signature;

  public FunctionSimulator(ModelSource.FunctionCall source, Blobs blobs) {
    this.source = source;
    script =
        new LanguageScript(source.language(), source.program(), new FileSet(source.files(), blobs));
    target =
        Stream.of(source.file(), source.name(), source.seedArgument())
            .filter(Objects::nonNull)
            .toList();
    process =
        new ProcessSimulator(
            new ModelSource.Program(script.command("serve", target), script.files().files()),
            script.files().blobs());
  }

  /**
   * {@inheritDoc}
   *
   * <p>Where this machine cannot read the signature, the function is said to declare nothing. A
   * worker then refuses a misspelt parameter, in the first replication.
   */
  @Override
  public Description describe(Map<String, Object> parameters) {
    if (!asked) {
      signature = REMEMBERED.containsKey(source) ? REMEMBERED.get(source) : read();
      asked = true;
    }
    return signature == null ? Description.UNDECLARED : signature.describe(parameters);
  }

  private @Nullable FunctionSignature read() {
    JsonNode answer;
    try {
      answer = script.ask("describe", target, LOADING_MILLIS);
      if (answer.isEmpty()) {
        answer = script.ask("outline", target, LOADING_MILLIS);
      }
    } catch (CannotRunHere e) {
      return null;
    }
    if (answer.has("fault")) {
      throw InvalidModel.of(answer.get("fault").asText());
    }
    if (answer.isEmpty()) {
      return null;
    }
    FunctionSignature read = Json.read(answer.toString(), FunctionSignature.class);
    if (REMEMBERED.size() >= MOST_REMEMBERED) {
      REMEMBERED.clear();
    }
    if (read.whole()) {
      REMEMBERED.put(source, read);
    }
    return read;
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
