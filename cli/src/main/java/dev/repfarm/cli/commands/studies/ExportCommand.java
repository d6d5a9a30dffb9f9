package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.options.WholeFile;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.web.http.Call;
import dev.repfarm.web.studies.Export;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = "Write a study's observations as CSV, its result as JSON, or its report as HTML.")
@SuppressWarnings("NullAway.Init")
public final class ExportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "The study.")
  private String id;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Default: standard output.")
  private @Nullable Path output;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv, json or html. Default: by the file's ending, or csv.")
  private @Nullable String format;

  @Mixin private LocationOptions where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Export form = form();
    try (StudyClient studies = where.open()) {
      StudySummary study = studies.summary(id);
      if (!study.state().ended()) {
        spec.commandLine()
            .getErr()
            .println(
                "Study %s is %s, so this is only what it has so far."
                    .formatted(id, study.state().keyword()));
      }
      if (output == null) {
        studies.export(id, form, System.out);
        System.out.flush();
      } else {
        WholeFile.write(
            output,
            file -> {
              try (OutputStream out = Files.newOutputStream(file)) {
                studies.export(id, form, out);
              }
            });
      }
    }
    return Exit.DONE;
  }

  private Export form() {
    if (format != null) {
      return Call.choice("format", format, List.of(Export.values()));
    }
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    return Arrays.stream(Export.values())
        .filter(form -> name.endsWith("." + form.keyword()))
        .findFirst()
        .orElse(Export.CSV);
  }
}
