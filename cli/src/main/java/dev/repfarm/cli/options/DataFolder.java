package dev.repfarm.cli.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --data} option, and where the data is without it. */
public final class DataFolder {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Where studies are kept. Default: REPFARM_DATA, or repfarm in your data folder.")
  private @Nullable Path given;

  /** The folder, which may not exist yet. */
  public Path path() {
    return (given != null ? given : variable("REPFARM_DATA").orElseGet(DataFolder::usual))
        .toAbsolutePath();
  }

  /** What another command must be given to find the same folder. */
  public List<String> arguments() {
    return given == null ? List.of() : List.of("--data", path().toString());
  }

  private static Path usual() {
    String system = System.getProperty("os.name", "");
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home", ".")));
    Optional<Path> stated =
        variable(system.startsWith("Windows") ? "LOCALAPPDATA" : "XDG_DATA_HOME");
    return stated
        .orElse(
            home.resolve(system.startsWith("Mac") ? "Library/Application Support" : ".local/share"))
        .resolve("repfarm");
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank()).map(Path::of);
  }
}
