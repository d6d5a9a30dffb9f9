package dev.repfarm.coordinator.submission;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.file.GivenFile;
import dev.repfarm.study.file.ModelFolder;
import dev.repfarm.study.file.StudyReader;
import dev.repfarm.study.keys.YamlTree;
import dev.repfarm.study.text.Encodings;
import dev.repfarm.worker.loading.LocalModels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads study files, and asks their models on this machine what they declare. */
public final class StudyFiles {
  private StudyFiles() {}

  /** A study on this machine, with the model files beside it. */
  public static Submission read(Path file) {
    return read(file, new LocalModels());
  }

  public static Submission read(Path file, ModelLoader loader) {
    BadInput.Place whole = new BadInput.Place(file.toString(), 0, "");
    if (Files.isDirectory(file)) {
      throw new BadInput(whole, "This is a folder. Name the study file in it.");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(YamlTree.MOST_CHARACTERS + 1);
    } catch (NoSuchFileException e) {
      throw new BadInput(whole, "There is no such file.");
    } catch (IOException e) {
      throw new BadInput(
          whole,
          "It cannot be read: "
              + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage())
              + ".");
    }
    if (bytes.length > YamlTree.MOST_CHARACTERS) {
      throw YamlTree.tooLarge(file.toString());
    }
    return StudyReader.read(
        file.toString(),
        Encodings.decode(file.toString(), bytes),
        new ModelFolder.OnDisk(
            Objects.requireNonNull(file.toAbsolutePath().normalize().getParent())),
        loader);
  }

  /** A study that was sent, with its model files by relative path. */
  public static Submission read(String fileName, String text, Map<String, GivenFile> files) {
    return read(fileName, text, files, null, LocalModels.forSentStudies());
  }

  /** The same, from this folder on its sender's machine. */
  public static Submission read(
      String fileName,
      String text,
      Map<String, GivenFile> files,
      @Nullable String home,
      ModelLoader loader) {
    return StudyReader.read(
        fileName,
        text.startsWith("\uFEFF") ? text.substring(1) : text,
        new ModelFolder.Sent(files, home),
        loader);
  }

  /** A study of just this function, with its neighbours in the same language for it to load. */
  public static Submission ofFunction(Path file, String function) {
    String name = file.getFileName().toString();
    Path folder = Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
    String ending = name.substring(name.lastIndexOf('.'));
    String[] neighbours = folder.toFile().list((parent, other) -> other.endsWith(ending));
    Map<String, Object> model =
        Map.of(
            ending.equals(".py") ? "python" : "r",
            name + ":" + function,
            "files",
            Objects.requireNonNullElse(neighbours, new String[0]));
    return StudyReader.read(
        file.toString(),
        Json.write(Map.of("model", model)),
        new ModelFolder.OnDisk(folder),
        new LocalModels());
  }

  /** A study that needs no files. */
  public static Study parse(String text) {
    return read("study.yaml", text, Map.of()).study();
  }
}
