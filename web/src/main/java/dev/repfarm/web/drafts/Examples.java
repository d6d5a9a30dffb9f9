package dev.repfarm.web.drafts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.ModelFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * The project's example studies, which the build copies into the jar. They are read on first use.
 */
final class Examples implements Blobs {
  private static final String FOLDER = "/dev/repfarm/web/examples";

  /**
   * @param id its path among the examples
   * @param about its opening comment
   */
  record Example(
      String id, String name, String about, String fileName, String text, List<ModelFile> files) {}

  private final Map<String, byte[]> byHash = new HashMap<>();
  private final List<Example> examples = new ArrayList<>();

  /** Those that need no files come first. */
  synchronized List<Example> all() {
    if (examples.isEmpty()) {
      try {
        Map<String, byte[]> files = bundled();
        for (String path : files.keySet()) {
          if (path.endsWith(".yaml")) {
            example(path, files).ifPresent(examples::add);
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      examples.sort(Comparator.comparing(example -> !example.files().isEmpty()));
    }
    return List.copyOf(examples);
  }

  @Override
  public synchronized byte @Nullable [] get(String sha256) {
    return all().isEmpty() ? null : byHash.get(sha256);
  }

  private Optional<Example> example(String path, Map<String, byte[]> all) {
    String text = new String(Objects.requireNonNull(all.get(path)), StandardCharsets.UTF_8);
    JsonNode study =
        Json.mapper().valueToTree(new Load(LoadSettings.builder().build()).loadFromString(text));
    if (!study.has("model")) {
      return Optional.empty();
    }
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    // Reading the study properly would compile and start its model, so take every file that a model
    // key names.
    List<String> named =
        study.findValues("model").stream()
            .flatMap(Examples::texts)
            .map(name -> folder + name.replaceAll("^\\./|/$|:[\\w.]+$", ""))
            .toList();
    List<ModelFile> files = new ArrayList<>();
    all.forEach(
        (file, content) -> {
          if (named.stream().anyMatch(name -> file.equals(name) || file.startsWith(name + "/"))) {
            String hash = ModelFile.hash(content);
            byHash.put(hash, content);
            // A jar keeps no permissions.
            boolean script = content.length > 1 && content[0] == '#' && content[1] == '!';
            files.add(new ModelFile(file.substring(folder.length()), hash, script));
          }
        });
    String about =
        text.lines()
            .takeWhile(line -> line.startsWith("#"))
            .map(line -> line.substring(1).strip())
            .filter(line -> !line.isEmpty() && !line.startsWith("yaml-language-server"))
            .collect(Collectors.joining(" "));
    return Optional.of(
        new Example(
            path,
            study.path("name").asText(path),
            about,
            path.substring(folder.length()),
            text,
            files));
  }

  private static Stream<String> texts(JsonNode node) {
    return node.isTextual()
        ? Stream.of(node.asText())
        : node.valueStream().flatMap(Examples::texts);
  }

  private static Map<String, byte[]> bundled() throws IOException {
    URI home;
    try {
      home = Examples.class.getProtectionDomain().getCodeSource().getLocation().toURI();
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
    if (Files.isDirectory(Path.of(home))) {
      return below(Path.of(home).resolve(FOLDER.substring(1)));
    }
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(home))) {
      return below(jar.getPath(FOLDER));
    }
  }

  private static Map<String, byte[]> below(Path root) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(root.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
      }
    }
    return files;
  }
}
