package dev.repfarm.cli.commands.local;

import dev.repfarm.cli.options.AnalysisOptions;
import dev.repfarm.cli.options.ReportFile;
import dev.repfarm.cli.options.ResultPrinter;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.csv.DecimalMark;
import dev.repfarm.study.csv.ReadOptions;
import dev.repfarm.study.csv.Sheet;
import dev.repfarm.study.csv.SheetAnalysis;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.Result;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The same statistics, on observations that were made elsewhere. */
@Command(name = "analyze", description = "Estimate and compare from observations in a CSV file.")
@SuppressWarnings("NullAway.Init")
public final class AnalyzeCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE.csv",
      description = "One row a replication; - reads standard input.")
  private Path file;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Mixin private ReportFile report;

  @Option(names = "--wide", description = "Each column is a design, paired by row.")
  private boolean wide;

  @Option(names = "--unpaired", description = "The designs' rows are independent.")
  private boolean unpaired;

  @Option(names = "--series", description = "A design's rows are one long run, in order.")
  private boolean series;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "Read only this column; may be repeated.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--control",
      paramLabel = "NAME=MEAN",
      description = "This column is a control with a known mean; may be repeated.")
  private Map<String, Double> controls = new LinkedHashMap<>();

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where the file leaves it open.")
  private @Nullable DecimalMark decimal;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line that names the columns, where the file leaves it open; 0 for none.")
  private @Nullable Long headerLine;

  @Mixin private AnalysisOptions question;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    question.check(series);
    report.check(file);
    if (wide && !controls.isEmpty()) {
      throw new BadInput(
          "Each design needs its own control values. Leave out --wide, and add a column named 'design'.");
    }
    Result result;
    try (Sheet sheet = read()) {
      Study study = question.study(String.valueOf(file.getFileName()), sheet, series);
      result = SheetAnalysis.of(study, sheet);
    }
    int code = ResultPrinter.print(result, json, spec.commandLine().getOut());
    report.write(
        result,
        "# "
            + Results.shellCommand(
                Stream.concat(
                        Stream.of("repfarm"),
                        spec.root().commandLine().getParseResult().originalArgs().stream())
                    .toList()));
    return code;
  }

  private Sheet read() throws IOException {
    ReadOptions reading =
        new ReadOptions(wide, unpaired, series, columns, controls, decimal, headerLine);
    boolean standardInput = file.toString().equals("-");
    if (!standardInput
        && (Files.isRegularFile(file) || Files.isDirectory(file) || !Files.exists(file))) {
      return Sheet.read(file.toString(), file, reading);
    }
    // A pipe can be read only once.
    Path copy = Files.createTempFile("repfarm", ".csv");
    try (InputStream in = standardInput ? System.in : Files.newInputStream(file);
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
      return Sheet.read(standardInput ? "standard input" : file.toString(), copy, reading);
    } finally {
      Files.delete(copy);
    }
  }
}
