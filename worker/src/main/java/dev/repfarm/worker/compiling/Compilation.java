package dev.repfarm.worker.compiling;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import dev.repfarm.model.Model;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.worker.children.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.tools.*;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/** The classes of a model's source files, in a jar whose bytes depend on the sources alone. */
final class Compilation {
  /** Annotation processors are off, since they would run users' code in this JVM. */
  private static final List<String> OPTIONS =
      List.of("--release", "17", "-proc:none", "-implicit:none", "-g", "-nowarn");

  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);
  private static final int MOST_REMEMBERED = 16;

  /** A study is often checked and then submitted, or submitted many times with one model. */
  private static final Map<List<ModelFile>, Compilation> RECENT = new LinkedHashMap<>();

  private final List<String> models = new ArrayList<>();
  private final List<String> entryModels = new ArrayList<>();
  private byte[] jar = new byte[0];

  private Compilation() {}

  /** Compiles the files that are sources against those that are jars. The first is the entry. */
  static Compilation of(List<ModelFile> files, Blobs blobs) {
    List<ModelFile> key = List.copyOf(files);
    synchronized (RECENT) {
      Compilation known = RECENT.get(key);
      if (known != null) {
        return known;
      }
    }
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      throw InvalidModel.of(
          "This Java runtime has no compiler. Run repfarm on a JDK, or build the model elsewhere and name its jar.");
    }
    Compilation compilation = new Compilation();
    try (Workspace workspace = Workspace.create()) {
      compilation.compile(files, blobs, workspace);
    } catch (IOException | URISyntaxException e) {
      throw InvalidModel.of("The model could not be compiled: " + e.getMessage());
    }
    synchronized (RECENT) {
      RECENT.put(key, compilation);
      if (RECENT.size() > MOST_REMEMBERED) {
        RECENT.remove(RECENT.keySet().iterator().next());
      }
    }
    return compilation;
  }

  static byte[] content(ModelFile file, Blobs blobs) {
    byte[] content = blobs.get(file.sha256());
    if (content == null) {
      throw InvalidModel.of("The file '" + file.path() + "' did not come with the study.");
    }
    return content;
  }

  byte[] jar() {
    return jar;
  }

  /** The binary names of the classes that can be run as models. */
  List<String> models() {
    return models;
  }

  /** Those of them that the entry declares. */
  List<String> entryModels() {
    return entryModels;
  }

  private void compile(List<ModelFile> files, Blobs blobs, Workspace workspace)
      throws IOException, URISyntaxException {
    List<Path> classPath = new ArrayList<>();
    classPath.add(Path.of(Model.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    List<SourceFile> sources = new ArrayList<>();
    for (ModelFile file : files) {
      if (file.path().endsWith(".java")) {
        sources.add(new SourceFile(file.path(), content(file, blobs)));
      } else if (file.path().endsWith(".jar")) {
        classPath.add(
            Files.write(workspace.path().resolve(classPath.size() + ".jar"), content(file, blobs)));
      }
    }
    Path classes = Files.createDirectory(workspace.path().resolve("classes"));
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager manager =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8)) {
      manager.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      manager.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      manager.setLocationFromPaths(StandardLocation.ANNOTATION_PROCESSOR_PATH, List.of());
      manager.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes));
      JavacTask task =
          (JavacTask)
              compiler.getTask(Writer.nullWriter(), manager, diagnostics, OPTIONS, null, sources);
      Iterable<? extends CompilationUnitTree> units = task.parse();
      CompilerErrors.throwAny(diagnostics.getDiagnostics());
      task.analyze();
      CompilerErrors.throwAny(diagnostics.getDiagnostics());
      findModels(task, units);
      task.generate();
      CompilerErrors.throwAny(diagnostics.getDiagnostics());
    } catch (IllegalStateException e) {
      throw InvalidModel.of(
          "The compiler gave up on this source (%s). Simplify its longest expressions."
              .formatted(e.getMessage()));
    }
    jar = pack(classes);
  }

  private void findModels(JavacTask task, Iterable<? extends CompilationUnitTree> units) {
    Trees trees = Trees.instance(task);
    boolean entry = true;
    for (CompilationUnitTree unit : units) {
      unit.getTypeDecls()
          .forEach(type -> collect(task, trees.getElement(trees.getPath(unit, type))));
      if (entry) {
        entryModels.addAll(models);
        entry = false;
      }
    }
  }

  private void collect(JavacTask task, @Nullable Element element) {
    if (element instanceof TypeElement type) {
      TypeMirror model = task.getElements().getTypeElement(Model.class.getName()).asType();
      if (!type.getModifiers().contains(Modifier.ABSTRACT)
          && task.getTypes().isAssignable(type.asType(), model)) {
        models.add(task.getElements().getBinaryName(type).toString());
      }
      ElementFilter.typesIn(type.getEnclosedElements()).forEach(nested -> collect(task, nested));
    }
  }

  private static byte[] pack(Path classes) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes);
        Stream<Path> below = Files.walk(classes)) {
      for (Path file : below.filter(Files::isRegularFile).sorted().toList()) {
        ZipEntry entry = new ZipEntry(classes.relativize(file).toString().replace('\\', '/'));
        entry.setTimeLocal(FIXED_TIME);
        jar.putNextEntry(entry);
        Files.copy(file, jar);
      }
    }
    return bytes.toByteArray();
  }
}
