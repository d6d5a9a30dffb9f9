package dev.repfarm.study.file;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.definition.ModelKeys;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.text.Figures;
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
public final class ModelReader {
  private static final List<Key<?>> FORMS =
      List.of(ModelKeys.JAVA, ModelKeys.PROCESS, ModelKeys.COMMAND, ModelKeys.NETWORK);

  private final ModelFolder folder;
  private final ModelLoader loader;
  private final Map<String, ModelFile> given = new TreeMap<>();
  private final Map<String, byte[]> contents = new HashMap<>();
  private long bytes;

  ModelReader(ModelFolder folder, ModelLoader loader) {
    this.folder = folder;
    this.loader = loader;
  }

  ModelLoader.Loaded open(ModelSource source) {
    return loader.open(source, contents::get);
  }

  List<ModelFile> givenFiles() {
    return List.copyOf(given.values());
  }

  Map<String, byte[]> contents() {
    return contents;
  }

  ModelSource read(Field model) {
    if (!model.isMap()) {
      return builtIn(model);
    }
    ModelKeys.KEYS.check(model);
    List<Key<?>> forms = FORMS.stream().filter(form -> model.get(form).given()).toList();
    if (forms.size() != 1) {
      throw model.fault(
          "Give exactly one of " + String.join(", ", FORMS.stream().map(Key::name).toList()) + ".");
    }
    Key<?> form = forms.get(0);
    Field className = model.get(ModelKeys.CLASS);
    if (className.given() && !form.equals(ModelKeys.JAVA)) {
      throw className.fault("Only a Java model has a class. Remove this key.");
    }
    Field entry = model.get(form);
    Set<String> paths = new TreeSet<>();
    model.get(ModelKeys.FILES).items().forEach(file -> paths.addAll(gather(file)));
    return switch (form.name()) {
      case "java" -> java(entry, className, paths);
      case "process" -> new ModelSource.Program(command(entry, paths), files(paths));
      case "command" -> new ModelSource.CommandLine(command(entry, paths), files(paths));
      default -> new ModelSource.Network(Json.mapper().valueToTree(entry.value()));
    };
  }

  private ModelSource builtIn(Field model) {
    String name = model.text();
    if (name.matches(".*\\.(java|jar|py)")) {
      throw model.fault(
          "Say what form the model takes: 'model: "
              + (name.endsWith(".py")
                  ? "{process: [python3, " + name + "]}'."
                  : "{java: " + name + "}'."));
    }
    if (!loader.builtIn().contains(name)) {
      throw model.fault(
          "Unknown model '" + name + "'. " + Spelling.suggest(name, loader.builtIn()));
    }
    return new ModelSource.BuiltIn(name);
  }

  private ModelSource java(Field entry, Field className, Set<String> paths) {
    paths.addAll(gather(entry));
    try {
      var prepared =
          loader.compile(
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
          "'%s' is not inside the study's folder. Copy it there, and name it by a relative path."
              .formatted(named.text()));
    }
    List<String> found = list(named, path);
    if (found.isEmpty()) {
      throw named.fault(
          "There is no file '%s' beside the study. Paths are relative to the study file."
              .formatted(path));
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
            "A study may bring at most %s and %s MB. Install large data on the workers instead."
                .formatted(
                    Figures.count(ModelFolder.MOST_FILES, "file"), ModelFolder.MOST_BYTES >> 20));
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
