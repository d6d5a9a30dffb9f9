package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.exit.StandardOutput;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.options.WholeFile;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.web.http.Call;
import dev.repfarm.web.studies.Export;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
    description =
        "Write a study's tables as CSV or xlsx, its result as JSON, or its report as HTML.")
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
      description = "csv, xlsx, json or html. Default: by the file's ending, or csv.")
  private @Nullable String format;

  @Option(
      names = "--table",
      paramLabel = "TABLE",
      description =
          "estimates, differences or observations, with a column for each parameter. A workbook takes several.")
  private List<String> tables = new ArrayList<>();

  @Mixin private LocationOptions where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Export form = Export.of(format(), tables);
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
        studies.export(id, form, StandardOutput.STREAM);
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

  private Export.Format format() {
    if (format != null) {
      return Call.choice("format", format, List.of(Export.Format.values()));
    }
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    if (name.matches(".*\\.(xls|xlsm|ods|parquet|tsv|pdf)")) {
      throw new BadInput(
          "%s would not hold what its name says. End it in .csv, .xlsx, .json or .html, or give --format."
              .formatted(output));
    }
    return Arrays.stream(Export.Format.values())
        .filter(form -> name.endsWith("." + form.keyword()))
        .findFirst()
        .orElse(Export.Format.CSV);
  }
}
