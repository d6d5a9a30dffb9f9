package dev.repfarm.worker.environments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.observation.Versions;
import dev.repfarm.protocol.task.Language;
import dev.repfarm.protocol.task.Requirement;
import dev.repfarm.worker.children.Executables;
import dev.repfarm.worker.simulator.CannotRunHere;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Holds this machine to what a model {@code requires}. */
final class Requirements {
  private static final long ASKING_MILLIS = 120_000;

  /** What has been found in order. A lack is looked for afresh, since it may have been mended. */
  private static final Map<List<Object>, Versions> MET = new ConcurrentHashMap<>();

  private Requirements() {}

  /**
   * Checks the packages of an interpreter.
   *
   * @throws CannotRunHere naming each that is missing, or of another version
   */
  static Versions ofPackages(
      List<String> requires, Language language, String interpreter, FileSet files) {
    List<Object> key = List.of(requires, interpreter, files.files());
    Versions met = MET.get(key);
    if (met != null) {
      return met;
    }
    List<Requirement> wanted = requires.stream().map(Requirement::parse).toList();
    List<String> packages =
        wanted.stream()
            .map(Requirement::name)
            .filter(name -> !name.equalsIgnoreCase(language.keyword()))
            .toList();
    JsonNode answer =
        new LanguageScript(language, interpreter, files).ask("versions", packages, ASKING_MILLIS);
    Versions found = Versions.read(answer);
    if (found == null) {
      throw new CannotRunHere(
          "'"
              + interpreter
              + "' did not say which packages it has. See that it runs on this machine.");
    }
    List<String> lacks = new ArrayList<>();
    for (Requirement requirement : wanted) {
      String name = requirement.name();
      String version =
          packages.contains(name)
              ? found.packages().get(name)
              : found.runtime().replaceFirst(".* ", "");
      if (version == null) {
        lacks.add(requirement.text() + ", and has no " + name);
      } else if (!requirement.admits(version)) {
        lacks.add(
            "%s, and has %s %s"
                .formatted(
                    requirement.text(),
                    name,
                    version.isEmpty() ? "of no stated version" : version));
      }
    }
    if (!lacks.isEmpty()) {
      throw new CannotRunHere(
          "This machine's %s (%s) needs %s. Install what the model requires, or name another 'interpreter'."
              .formatted(found.runtime(), interpreter, String.join("; and ", lacks)));
    }
    MET.put(key, found);
    return found;
  }

  /** A model that is in neither Python nor R requires programs. */
  static void ofPrograms(List<String> requires) {
    for (String name : requires) {
      if (Executables.onPath(name) == null) {
        throw new CannotRunHere(
            "The model requires the program '" + name + "', which is not on this machine's PATH.");
      }
    }
  }
}
