package dev.repfarm.cli.options;

import dev.repfarm.cli.exit.CommandFailed;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.Result;
import dev.repfarm.web.report.HtmlReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --report} option. */
public final class ReportFile {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a self-contained HTML report.")
  private @Nullable Path path;

  public boolean wanted() {
    return path != null;
  }

  /** Refuses a place that cannot be written, before a night's work depends on it. */
  public void check(@Nullable Path input) {
    if (path == null) {
      return;
    }
    Path folder = path.toAbsolutePath().getParent();
    if (Files.isDirectory(path) || folder == null) {
      throw new BadInput(
          "--report " + path + ": This is a folder. Name a file, as in report.html.");
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(Files.exists(path) ? path : folder)) {
      throw new BadInput(
          "--report " + path + ": Its folder does not exist, or cannot be written to.");
    }
    if (input != null && isSameFile(path, input)) {
      throw new BadInput(
          "--report " + path + ": This would overwrite the input. Name another file.");
    }
  }

  public void write(Result result, String studyText) {
    if (path == null) {
      return;
    }
    try {
      Files.writeString(path, HtmlReport.render(result, studyText));
    } catch (IOException e) {
      throw new CommandFailed(
          "The report could not be written to " + path + ": " + e.getMessage() + ".", e);
    }
  }

  private static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException oneIsMissing) {
      return false;
    }
  }
}
