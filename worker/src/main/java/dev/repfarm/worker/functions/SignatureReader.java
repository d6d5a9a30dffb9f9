package dev.repfarm.worker.functions;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.worker.environments.FileSet;
import dev.repfarm.worker.environments.LanguageScript;
import dev.repfarm.worker.simulator.CannotRunHere;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says what a function takes. It reads the function's file as text, and loads it only where that
 * leaves something unknown, since loading can take seconds.
 *
 * <p>Where neither works on this machine, the function is said to declare nothing. A worker then
 * refuses a misspelt parameter, in the first replication.
 */
public final class SignatureReader implements ModelLoader.Loaded {
  private static final long PATIENCE_MILLIS = 30_000;
  private static final int MOST_REMEMBERED = 256;

  /** The file is read alone and under this name, so that no interpreter takes it for its own. */
  private static final String TEXT_ONLY = "outlined.source";

  /** A form asks again at every change. */
  private static final Map<ModelSource.FunctionCall, FunctionSignature> REMEMBERED =
      new ConcurrentHashMap<>();

  private final ModelSource.FunctionCall source;
  private final Blobs blobs;
  private final boolean mayLoad;
  private boolean asked;
  private @Nullable FunctionSignature signature;

  /** Unless it {@code mayLoad}, it runs nothing that came with the study. */
  public SignatureReader(ModelSource.FunctionCall source, Blobs blobs, boolean mayLoad) {
    this.source = source;
    this.blobs = blobs;
    this.mayLoad = mayLoad;
  }

  /** The script's arguments that name the function. */
  static List<String> target(ModelSource.FunctionCall source, String file) {
    return Stream.of(file, source.name(), source.seedArgument()).filter(Objects::nonNull).toList();
  }

  @Override
  public Description describe(Map<String, Object> parameters) {
    if (!asked) {
      signature = REMEMBERED.get(source);
      signature = signature != null ? signature : read();
      asked = true;
    }
    return signature == null ? Description.UNDECLARED : signature.describe(parameters);
  }

  private @Nullable FunctionSignature read() {
    List<ModelFile> alone =
        source.files().stream()
            .filter(file -> file.path().equals(source.file()))
            .map(file -> new ModelFile(TEXT_ONLY, file.sha256(), false))
            .toList();
    JsonNode answer = ask("outline", TEXT_ONLY, alone);
    if (mayLoad && !answer.path("whole").asBoolean()) {
      JsonNode loaded = ask("describe", source.file(), source.files());
      answer = loaded.isEmpty() ? answer : loaded;
    }
    // Another interpreter than the one that read it may know more syntax.
    if (answer.has("fault")
        && (mayLoad || source.program().equals(source.language().usualInterpreter()))) {
      throw InvalidModel.of(answer.get("fault").asText().replace(TEXT_ONLY, source.file()));
    }
    if (!answer.has("parameters")) {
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

  private JsonNode ask(String action, String file, List<ModelFile> files) {
    String interpreter = mayLoad ? source.program() : source.language().usualInterpreter();
    try {
      return new LanguageScript(source.language(), interpreter, new FileSet(files, blobs))
          .ask(action, target(source, file), PATIENCE_MILLIS);
    } catch (CannotRunHere e) {
      return MissingNode.getInstance();
    }
  }

  @Override
  public void close() {}
}
