package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows each page on models as a reader would. A fence with {@code title="name"} is saved under
 * that name, and each line of an {@code sh} fence that starts with {@code repfarm} is run.
 */
class DocsIT {
  static final Pattern FENCE =
      Pattern.compile("(?ms)^```(\\w*)(?: title=\"([^\"]+)\")?\\n(.*?)^```$");
  private static final Set<String> TUTORIALS =
      Set.of("README.md", "java.md", "network.md", "function.md", "process.md", "command.md");

  static List<String> pages() throws IOException {
    try (Stream<Path> files = Files.list(Repfarm.ROOT.resolve("docs/models"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  @Tag("long")
  void everyCommandOfThePageSucceeds(String page, @TempDir Path folder) throws IOException {
    int commands = 0;
    try (Repfarm repfarm = ModelsOnTrial.quick(folder)) {
      for (var fence :
          FENCE
              .matcher(Files.readString(Repfarm.ROOT.resolve("docs/models").resolve(page)))
              .results()
              .toList()) {
        if (fence.group(2) != null) {
          repfarm.write(fence.group(2), fence.group(3));
        } else if (fence.group(1).equals("sh")) {
          for (String line :
              fence.group(3).lines().filter(text -> text.startsWith("repfarm ")).toList()) {
            Repfarm.Finished finished = repfarm.run(arguments(line));
            assertThat(finished.code())
                .as("%s%n%s%s", line, finished.out(), finished.err())
                .isZero();
            commands++;
          }
        }
      }
    }
    assertThat(commands > 0 || !TUTORIALS.contains(page)).as("%s shows a command", page).isTrue();
  }

  private static String[] arguments(String line) {
    return Arrays.stream(line.replaceFirst("\\s+#.*", "").split(" +"))
        .skip(1)
        .map(word -> word.startsWith("examples/") ? Repfarm.ROOT.resolve(word).toString() : word)
        .toArray(String[]::new);
  }
}
