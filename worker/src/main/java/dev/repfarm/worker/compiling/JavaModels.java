package dev.repfarm.worker.compiling;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Makes a user's Java model ready to travel, without running any of its code. */
public final class JavaModels {
  /** Holds what was compiled. No submitted file is likely to have its name. */
  private static final String COMPILED_JAR = ".repfarm/compiled.jar";

  private static final int MOST_CLASS_BYTES = 1 << 22;

  private JavaModels() {}

  /**
   * Compiles the sources among the files, if the entry is one, and finds the model's class.
   *
   * @param entryPath the source file or jar that the study names, which is one of the files
   * @param className null if the entry holds just one model
   * @throws InvalidModel with the compiler's errors, by line
   */
  public static ModelLoader.Compiled prepare(
      String entryPath, @Nullable String className, List<ModelFile> files, Blobs blobs) {
    if (!entryPath.endsWith(".java") && !entryPath.endsWith(".jar")) {
      throw InvalidModel.of(
          "A Java model is a .java source file or a .jar, and '" + entryPath + "' is neither.");
    }
    // Where two jars hold one class the first wins, so the model's own leads.
    List<ModelFile> ordered = new ArrayList<>(files);
    ordered.sort(Comparator.comparing(file -> !file.path().equals(entryPath)));
    if (ordered.isEmpty() || !ordered.get(0).path().equals(entryPath)) {
      throw InvalidModel.of("The file '" + entryPath + "' did not come with the study.");
    }
    if (entryPath.endsWith(".jar")) {
      String chosen =
          className != null ? className : only(entryPath, modelsIn(ordered.get(0), blobs));
      return new ModelLoader.Compiled(new ModelSource.Jars(chosen, List.copyOf(ordered)), Map.of());
    }
    Compilation compiled = Compilation.of(ordered, blobs);
    String chosen =
        className == null
            ? only(entryPath, compiled.entryModels())
            : named(className, compiled.models());
    String hash = ModelFile.hash(compiled.jar());
    ordered.removeIf(file -> file.path().endsWith(".java") || file.path().equals(COMPILED_JAR));
    ordered.add(0, new ModelFile(COMPILED_JAR, hash, false));
    return new ModelLoader.Compiled(
        new ModelSource.Jars(chosen, List.copyOf(ordered)), Map.of(hash, compiled.jar()));
  }

  private static String only(String entryPath, List<String> models) {
    if (models.isEmpty()) {
      throw InvalidModel.of(
          "No class in %s implements dev.repfarm.model.Model. 'repfarm init' writes one to start from."
              .formatted(entryPath));
    }
    if (models.size() > 1) {
      throw InvalidModel.of(
          entryPath
              + " holds several models. Choose one with the key 'class': "
              + models.stream().limit(20).collect(Collectors.joining(", "))
              + ".");
    }
    return models.get(0);
  }

  private static String named(String className, List<String> models) {
    String dotted = "." + className.replace('$', '.');
    List<String> matches =
        models.contains(className)
            ? List.of(className)
            : models.stream()
                .filter(name -> ("." + name.replace('$', '.')).endsWith(dotted))
                .toList();
    if (matches.size() != 1) {
      throw InvalidModel.of(
          "There is no model class '" + className + "'. " + Spelling.suggest(className, models));
    }
    return matches.get(0);
  }

  /** The classes whose constants name both the interface and its method; loading confirms it. */
  private static List<String> modelsIn(ModelFile jar, Blobs blobs) {
    List<String> models = new ArrayList<>();
    boolean empty = true;
    try (ZipInputStream entries =
        new ZipInputStream(new ByteArrayInputStream(Compilation.content(jar, blobs)))) {
      for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
        empty = false;
        String name = entry.getName();
        if (name.endsWith(".class")
            && !name.startsWith("dev/repfarm/model/")
            && !name.startsWith("META-INF/")) {
          String bytes =
              new String(entries.readNBytes(MOST_CLASS_BYTES), StandardCharsets.ISO_8859_1);
          if (bytes.contains(constant("dev/repfarm/model/Model"))
              && bytes.contains(constant("build"))) {
            models.add(name.substring(0, name.length() - ".class".length()).replace('/', '.'));
          }
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      empty = true;
    }
    if (empty) {
      throw InvalidModel.of(jar.path() + " is empty, damaged or not a jar. Build it again.");
    }
    return models;
  }

  /** A short ASCII text as a class file holds it: a tag, two bytes of length, and the text. */
  private static String constant(String text) {
    return "\1\0" + (char) text.length() + text;
  }
}
