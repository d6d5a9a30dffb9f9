package dev.repfarm.study.file;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.task.CommandOptions;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.Language;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.ModelKeys;
import dev.repfarm.study.text.Figures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what stands under {@code model}, gathering and compiling its files. */
public final class ModelReader {
  private static final List<Key<?>> FORMS =
      List.of(
          ModelKeys.JAVA,
          ModelKeys.PYTHON,
          ModelKeys.R,
          ModelKeys.PROCESS,
          ModelKeys.COMMAND,
          ModelKeys.NETWORK);

  private static final Pattern FUNCTION = Pattern.compile("(.+?)::?([\\p{L}\\d._]+)(?:\\(\\))?");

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
    Field seedArgument = model.get(ModelKeys.SEED_ARGUMENT);
    if (seedArgument.given() && !form.equals(ModelKeys.PYTHON) && !form.equals(ModelKeys.R)) {
      throw seedArgument.fault("Only a function has one. Remove this key.");
    }
    if (!form.equals(ModelKeys.COMMAND)) {
      CommandReader.requireNone(model);
    }
    Field entry = model.get(form);
    Set<String> paths = new TreeSet<>();
    paths.addAll(gatherAll(model.get(ModelKeys.FILES)));
    Field setup = model.get(ModelKeys.SETUP);
    List<String> setupCommand = setup.given() ? command(setup, false, paths) : List.of();
    EnvironmentReader environment = new EnvironmentReader(model);
    List<String> words =
        form.equals(ModelKeys.PROCESS) || form.equals(ModelKeys.COMMAND)
            ? environment.interpreted(command(entry, setup.given(), paths))
            : List.of();
    ModelSource source =
        switch (form.name()) {
          case "java" -> java(entry, className, paths);
          case "python" -> function(Language.PYTHON, entry, seedArgument, environment, paths);
          case "r" -> function(Language.R, entry, seedArgument, environment, paths);
          case "process" -> new ModelSource.Program(words, files(paths));
          case "command" -> commandLine(model, words, paths);
          default -> new ModelSource.Network(Json.mapper().valueToTree(entry.value()));
        };
    return environment.around(source, setupCommand, folder.home());
  }

  private ModelSource commandLine(Field model, List<String> words, Set<String> paths) {
    List<String> templates = gatherAll(model.get(ModelKeys.TEMPLATES));
    paths.addAll(templates);
    CommandOptions options = CommandReader.read(model, templates);
    // An argument that says where to write must not bring along what an earlier run wrote there.
    String results = options.resultsFile();
    if (results != null && !gatherAll(model.get(ModelKeys.FILES)).contains(results)) {
      paths.remove(results);
    }
    return new ModelSource.CommandLine(words, files(paths), options);
  }

  private List<String> gatherAll(Field names) {
    return names.items().stream().flatMap(name -> gather(name).stream()).distinct().toList();
  }

  private ModelSource function(
      Language language,
      Field entry,
      Field seedArgument,
      EnvironmentReader environment,
      Set<String> paths) {
    Matcher named = FUNCTION.matcher(entry.text());
    if (!named.matches()) {
      throw entry.fault(
          "Name the file and its function, as in \"shop.%s:simulate\"."
              .formatted(language == Language.R ? "R" : "py"));
    }
    List<String> found = gather(entry, named.group(1));
    if (!found.equals(Collections.singletonList(inside(named.group(1))))) {
      throw entry.fault(
          "'" + named.group(1) + "' is a folder. Name the file that holds the function.");
    }
    paths.addAll(found);
    return new ModelSource.FunctionCall(
        language,
        environment.interpreter(language),
        found.get(0),
        named.group(2),
        seedArgument.orNull(Field::text),
        files(paths));
  }

  private ModelSource builtIn(Field model) {
    String name = model.text();
    if (name.matches(".*\\.(java|jar|(py|R|r)(:.*)?)")) {
      String function = "\"" + name + (name.contains(":") ? "" : ":FUNCTION") + "\"";
      throw model.fault(
          "Say what form the model takes: 'model: "
              + (name.matches(".*\\.(java|jar)")
                  ? "{java: " + name + "}'."
                  : name.endsWith(".py")
                      ? "{python: "
                          + function
                          + "}', or 'model: {process: [python3, "
                          + name
                          + "]}'."
                      : "{" + (name.contains(".py:") ? "python: " : "r: ") + function + "}'."));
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
  private List<String> command(Field entry, boolean afterSetup, Set<String> paths) {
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
      boolean first = word.equals(words.get(0));
      if (first && EnvironmentReader.staysBehind(word.text())) {
        continue;
      }
      boolean ownProgram = first && word.text().startsWith("./");
      boolean present =
          path != null
              && (ownProgram || path.contains("."))
              && list(word, path).equals(List.of(path));
      if (present || (ownProgram && !afterSetup)) {
        paths.addAll(gather(word));
      }
    }
    return entry.texts();
  }

  /** The content of one file beside the study, which then travels with it. */
  byte[] content(Field named) {
    List<String> found = gather(named);
    if (!found.equals(Collections.singletonList(inside(named.text())))) {
      throw named.fault("'" + named.text() + "' is a folder. Name a file in it.");
    }
    return Objects.requireNonNull(contents.get(files(Set.copyOf(found)).get(0).sha256()));
  }

  private List<ModelFile> files(Set<String> paths) {
    return paths.stream().map(path -> Objects.requireNonNull(given.get(path))).toList();
  }

  private List<String> gather(Field named) {
    return gather(named, named.text());
  }

  private List<String> gather(Field named, String typed) {
    String path = inside(typed);
    if (path == null) {
      throw named.fault(
          "'%s' is not inside the study's folder. Copy it there, and name it by a relative path."
              .formatted(typed));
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
      if (path.chars().anyMatch(c -> c > Byte.MAX_VALUE)) {
        throw named.fault(
            "This machine's locale cannot name a file '"
                + path
                + "'. Start repfarm with LC_ALL=C.UTF-8.");
      }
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
  static @Nullable String inside(String typed) {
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
