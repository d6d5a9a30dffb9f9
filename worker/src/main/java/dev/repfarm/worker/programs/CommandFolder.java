package dev.repfarm.worker.programs;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.worker.children.Child;
import dev.repfarm.worker.children.CleanFolder;
import dev.repfarm.worker.children.Workspace;
import dev.repfarm.worker.printed.UnreadableResult;
import dev.repfarm.worker.simulator.CannotRunHere;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a command runs: for each replication, just the files that were submitted. */
final class CommandFolder implements AutoCloseable {
  private static final int MOST_RESULT_BYTES = 64 << 20;
  private static final int MOST_NAMED = 10;

  private final List<Template> templates;
  private final ProgramFolder folder;
  private final Workspace workspace;
  private final CleanFolder clean;
  private boolean used;

  CommandFolder(List<ModelFile> files, List<Template> templates, Blobs blobs) {
    this.templates = templates;
    List<ModelFile> fixed = new ArrayList<>(files);
    templates.forEach(template -> fixed.remove(template.file()));
    // Python's compiled modules are safe to keep, unless their source changes within a second.
    boolean fillsPython =
        templates.stream().anyMatch(template -> template.file().path().endsWith(".py"));
    folder = new ProgramFolder(fixed, blobs);
    workspace = folder.workspace();
    try {
      clean =
          new CleanFolder(workspace, fixed, blobs, fillsPython ? Set.of() : Set.of("__pycache__"));
    } catch (IOException e) {
      folder.close();
      throw new CannotRunHere("The model's folder could not be written", e);
    }
  }

  /** Undoes the last replication's work, or returns false if this folder is past saving. */
  boolean tidy() {
    used = used && !clean.restore();
    return !used;
  }

  /**
   * Writes the templates, and starts the command.
   *
   * @param results the file that it will write, whose folder is made for it
   */
  Child start(Placeholders.Filling filling, @Nullable String results, Child.Listener listener) {
    used = true;
    try {
      for (Template template : templates) {
        Path target = workspace.inside(template.file().path());
        Files.createDirectories(target.getParent());
        template.write(filling.of(template), target);
      }
      if (results != null && !results.matches(".*\\*.*/.*")) {
        Files.createDirectories(workspace.inside(results.replace('*', '_')).getParent());
      }
    } catch (IOException e) {
      throw new CannotRunHere("The model's folder could not be written", e);
    }
    return folder.start(filling.command(), listener);
  }

  /**
   * The text of a file that this replication wrote. A star in its name stands for anything.
   *
   * @throws UnreadableResult unless there is just one such file
   */
  String read(String name) {
    try {
      Path file = name.contains("*") ? onlyMatch(name) : workspace.inside(name);
      if (!Files.isRegularFile(file) || clean.isUntouched(file)) {
        throw unwritten(name);
      }
      if (Files.size(file) > MOST_RESULT_BYTES) {
        throw new UnreadableResult(
            "The results file '%s' is larger than %s MB. Make the model write less."
                .formatted(name, MOST_RESULT_BYTES >> 20));
      }
      byte[] content = Files.readAllBytes(file);
      return new String(content, Template.charsetOf(content));
    } catch (IOException | UncheckedIOException e) {
      throw new UnreadableResult(
          "The results file '" + name + "' could not be read: " + e.getMessage());
    }
  }

  private Path onlyMatch(String name) throws IOException {
    String regex =
        Stream.of(name.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining("[^/]*"));
    List<String> matches = written().stream().filter(file -> file.matches(regex)).toList();
    if (matches.size() != 1) {
      throw matches.isEmpty()
          ? unwritten(name)
          : new UnreadableResult("Several files match '" + name + "': " + listed(matches) + ".");
    }
    return workspace.path().resolve(matches.get(0));
  }

  private UnreadableResult unwritten(String name) throws IOException {
    List<String> written = written();
    return new UnreadableResult(
        "The model exited with code 0, and did not write its results file '%s'. It wrote %s."
            .formatted(name, written.isEmpty() ? "no file" : listed(written)));
  }

  private static String listed(List<String> files) {
    return String.join(", ", files.subList(0, Math.min(MOST_NAMED, files.size())))
        + (files.size() > MOST_NAMED ? " and more" : "");
  }

  private List<String> written() throws IOException {
    List<String> names = new ArrayList<>();
    try (Stream<Path> all = Files.walk(workspace.path())) {
      for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
        String name = workspace.path().relativize(file).toString().replace(File.separatorChar, '/');
        if (!clean.isUntouched(file) && !name.contains("__pycache__/")) {
          names.add(name);
        }
      }
    }
    templates.forEach(template -> names.remove(template.file().path()));
    return names;
  }

  @Override
  public void close() {
    folder.close();
  }
}
