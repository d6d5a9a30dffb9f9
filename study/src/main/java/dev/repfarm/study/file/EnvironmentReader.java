package dev.repfarm.study.file;

import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.Language;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Requirement;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.ModelKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a model needs of a machine: {@code interpreter}, {@code requires}, {@code setup}. */
final class EnvironmentReader {
  /** It is a link to an installed Python, so it could not travel. */
  private static final Pattern VIRTUAL_PYTHON =
      Pattern.compile("[^/].*[/\\\\](bin|Scripts)[/\\\\]python[\\d.]*(\\.exe)?");

  private final Field interpreter;
  private final Field requires;
  private final Field setup;

  EnvironmentReader(Field model) {
    interpreter = model.get(ModelKeys.INTERPRETER);
    requires = model.get(ModelKeys.REQUIRES);
    setup = model.get(ModelKeys.SETUP);
  }

  /** Whether a command's first word names what is to be found on each worker, and not sent. */
  static boolean staysBehind(String program) {
    return VIRTUAL_PYTHON.matcher(program).matches();
  }

  String interpreter(Language language) {
    return interpreter.orElse(language.usualInterpreter(), EnvironmentReader::program);
  }

  private static String program(Field field) {
    if (field.text().isBlank() || field.text().startsWith("~")) {
      throw field.fault("Name a program on the PATH, or give its path without '~'.");
    }
    return field.text();
  }

  /** The command under the interpreter, which takes the place of one that the command names. */
  List<String> interpreted(List<String> command) {
    if (!interpreter.given()) {
      return command;
    }
    int replaced = Language.of(command.get(0)) == null ? 0 : 1;
    return Stream.concat(Stream.of(program(interpreter)), command.stream().skip(replaced)).toList();
  }

  /**
   * The model with its environment, if it has one.
   *
   * @param home the study's folder, if it is on a disk
   */
  ModelSource around(ModelSource model, List<String> setupCommand, @Nullable String home) {
    if (interpreter.given() && !model.isProgram()) {
      throw interpreter.fault("Only a function, a process or a command has one. Remove this key.");
    }
    if (model instanceof ModelSource.Network && (requires.given() || setup.given())) {
      throw (setup.given() ? setup : requires)
          .fault("A network needs nothing of a worker. Remove this key.");
    }
    boolean unsent = interpreter.given() || staysBehind(model.program());
    return unsent || requires.given() || setup.given()
        ? new ModelSource.WithEnvironment(
            model, setupCommand, requirements(model), unsent ? home : null)
        : model;
  }

  private List<String> requirements(ModelSource model) {
    List<String> read = new ArrayList<>();
    for (Field item : requires.items()) {
      // In [simpy>=4,<5] the comma parts two items.
      boolean continues = !read.isEmpty() && item.text().matches("[<>=!~].*");
      String text = (continues ? read.remove(read.size() - 1) + "," : "") + item.text();
      try {
        boolean bounded = !Requirement.parse(text).bounds().isEmpty();
        if (bounded && model.language() == null && !interpreter.given()) {
          throw item.fault(
              "Only a Python or R package can have a version. This model can require programs, by name.");
        }
      } catch (InvalidModel e) {
        throw item.fault(String.valueOf(e.getMessage()));
      }
      read.add(text);
    }
    return read;
  }
}
