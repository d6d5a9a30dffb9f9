package dev.repfarm.coordinator.studyfile;

import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.worker.builtin.BuiltInModels;
import dev.repfarm.worker.compiling.JavaModels;
import dev.repfarm.worker.json.Json;
import dev.repfarm.worker.task.InvalidModel;
import dev.repfarm.worker.task.ModelFile;
import dev.repfarm.worker.task.ModelSource;
import dev.repfarm.worker.task.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads what stands under {@code model}, gathering and compiling its files. */
final class ModelReader {
  private static final List<String> FORMS = List.of("java", "process", "command", "network");

  private final ModelFolder folder;
  private final Map<String, ModelFile> given = new TreeMap<>();
  private final Map<String, byte[]> contents = new HashMap<>();
  private long bytes;

  ModelReader(ModelFolder folder) {
    this.folder = folder;
  }

  List<ModelFile> givenFiles() {
    return List.copyOf(given.values());
  }

  Map<String, byte[]> contents() {
    return contents;
  }

  ModelSource read(Field model) {
    model.required(
        "Name a built-in model, as in 'model: clinic', or your own, as in 'model: {java: Shop.java}'.");
    if (!model.isMap()) {
      return builtIn(model);
    }
    model.only(Keys.MODEL);
    List<String> forms = FORMS.stream().filter(form -> model.get(form).given()).toList();
    if (forms.size() != 1) {
      throw model.fault("Give exactly one of " + String.join(", ", FORMS) + ".");
    }
    String form = forms.get(0);
    if (model.get("class").given() && !form.equals("java")) {
      throw model.get("class").fault("Only a Java model has a class. Remove this key.");
    }
    Field entry = model.get(form);
    Set<String> paths = new TreeSet<>();
    model.get("files").items().forEach(file -> paths.addAll(gather(file)));
    return switch (form) {
      case "java" -> java(entry, model.get("class"), paths);
      case "process" -> new ModelSource.Program(command(entry, paths), files(paths));
      case "command" -> new ModelSource.CommandLine(command(entry, paths), files(paths));
      default -> new ModelSource.Network(Json.mapper().valueToTree(entry.value()));
    };
  }

  private static ModelSource builtIn(Field model) {
    String name = model.text();
    if (name.matches(".*\\.(java|jar|py)")) {
      throw model.fault(
          "Say what form the model takes: 'model: "
              + (name.endsWith(".py")
                  ? "{process: [python3, " + name + "]}'."
                  : "{java: " + name + "}'."));
    }
    if (!BuiltInModels.names().contains(name)) {
      throw model.fault(
          "Unknown model '" + name + "'. " + Spelling.suggest(name, BuiltInModels.names()));
    }
    return new ModelSource.BuiltIn(name);
  }

  private ModelSource java(Field entry, Field className, Set<String> paths) {
    paths.addAll(gather(entry));
    try {
      var prepared =
          JavaModels.prepare(
              Objects.requireNonNull(inside(entry.text())),
              className.orNull(Field::text),
              files(paths),
              contents::get);
      contents.putAll(prepared.contents());
      return prepared.source();
    } catch (InvalidModel e) {
      throw entry.fault(String.valueOf(e.getMessage()));
    }
  }

  /** The words of a command. A word that names a file beside the study brings that file along. */
  private List<String> command(Field entry, Set<String> paths) {
    if (entry.items().isEmpty() || (!entry.isList() && entry.text().contains(" "))) {
      throw entry.fault(
          "No shell is involved, so list the program and each argument, as in [python3, shop.py].");
    }
    List<Field> words = entry.items();
    for (Field word : words) {
      if (word.isMap()) {
        throw word.fault("Put a placeholder in quotes, as in \"{seed}\".");
      }
      String path = inside(word.text());
      boolean ownProgram = word.equals(words.get(0)) && word.text().startsWith("./");
      if (ownProgram
          || (path != null && path.contains(".") && list(word, path).equals(List.of(path)))) {
        paths.addAll(gather(word));
      }
    }
    return entry.texts();
  }

  private List<ModelFile> files(Set<String> paths) {
    return paths.stream().map(path -> Objects.requireNonNull(given.get(path))).toList();
  }

  private List<String> gather(Field named) {
    String path = inside(named.text());
    if (path == null) {
      throw named.fault(
          "'"
              + named.text()
              + "' is not inside the study's folder. Copy it there, and name it by a relative path.");
    }
    List<String> found = list(named, path);
    if (found.isEmpty()) {
      throw named.fault(
          "There is no file '"
              + path
              + "' beside the study. Paths are relative to the study file.");
    }
    found.stream().filter(file -> !given.containsKey(file)).forEach(file -> load(named, file));
    return found;
  }

  private List<String> list(Field named, String path) {
    try {
      return folder.list(path);
    } catch (InvalidPathException e) {
      return List.of();
    } catch (IOException | UncheckedIOException e) {
      throw named.fault("Cannot list '" + path + "': " + e.getMessage() + ".");
    }
  }

  private void load(Field named, String path) {
    if (!path.equals(inside(path))) {
      throw named.fault("'" + path + "' is not a plain name inside the study's folder. Rename it.");
    }
    try {
      GivenFile file = folder.read(path);
      bytes += file.content().length;
      if (given.size() >= ModelFolder.MOST_FILES || bytes > ModelFolder.MOST_BYTES) {
        throw named.fault(
            "A study may bring at most "
                + Figures.count(ModelFolder.MOST_FILES, "file")
                + " and "
                + (ModelFolder.MOST_BYTES >> 20)
                + " MB. Install large data on the workers instead.");
      }
      String hash = ModelFile.hash(file.content());
      contents.put(hash, file.content());
      given.put(path, new ModelFile(path, hash, file.executable()));
    } catch (IOException e) {
      throw named.fault("Cannot read '" + path + "': " + e.getMessage() + ".");
    }
  }

  /** The path in its plain form, or null if it is not that of something inside the folder. */
  private static @Nullable String inside(String typed) {
    String path = typed.replace('\\', '/');
    List<String> parts =
        Arrays.stream(path.split("/", -1))
            .filter(part -> !part.isEmpty() && !part.equals("."))
            .toList();
    boolean outside =
        path.startsWith("/")
            || path.contains(":")
            || parts.contains("..")
            || parts.isEmpty()
            || path.chars().anyMatch(Character::isISOControl);
    return outside ? null : String.join("/", parts);
  }
}
