package dev.repfarm.worker.environments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.repfarm.protocol.task.Language;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.worker.children.Workspace;
import dev.repfarm.worker.programs.BundledScripts;
import dev.repfarm.worker.programs.PythonHelper;
import dev.repfarm.worker.simulator.CannotRunHere;
import dev.repfarm.worker.simulator.ReplicationFailed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * repfarm's own script in a model's language, beside the model's files. It serves a function,
 * describes one, or tells which packages are installed.
 */
public final class LanguageScript {
  private static final String FOLDER = ".repfarm-script/";

  /** The one that is run comes first. */
  private static final Map<Language, List<String>> RESOURCES =
      Map.of(
          Language.PYTHON,
          List.of(
              "repfarm_function.py",
              "repfarm_signature.py",
              "repfarm_outline.py",
              PythonHelper.GENERATOR_NAME,
              PythonHelper.FILE_NAME),
          Language.R,
          List.of("repfarm_function.R"));

  private final List<String> opening;
  private final FileSet files;

  public LanguageScript(Language language, String interpreter, FileSet model) {
    List<String> names = Objects.requireNonNull(RESOURCES.get(language));
    List<ModelFile> own = new ArrayList<>();
    Map<String, byte[]> contents = new HashMap<>();
    for (String name : names) {
      byte[] content = BundledScripts.read(language, name);
      ModelFile file = new ModelFile(FOLDER + name, ModelFile.hash(content), false);
      own.add(file);
      contents.put(file.sha256(), content);
    }
    opening = List.of(interpreter, FOLDER + names.get(0));
    files = model.plus(own, contents::get);
  }

  public FileSet files() {
    return files;
  }

  public List<String> command(String action, List<String> arguments) {
    return Stream.of(opening, List.of(action), arguments).flatMap(List::stream).toList();
  }

  /**
   * Runs the script for its one answer, which is a missing node if it gives none in time.
   *
   * @throws CannotRunHere if this machine lacks the interpreter
   */
  public JsonNode ask(String action, List<String> arguments, long limitMillis) {
    try (Workspace folder = Workspace.holding(files.files(), files.blobs())) {
      return Errand.run(command(action, arguments), folder, limitMillis).answer();
    } catch (ReplicationFailed stopped) {
      return MissingNode.getInstance();
    }
  }
}
