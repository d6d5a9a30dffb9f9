package dev.repfarm.cli.commands.local;

import dev.repfarm.cli.options.AnalysisOptions;
import dev.repfarm.cli.options.ReportFile;
import dev.repfarm.cli.options.ResultPrinter;
import dev.repfarm.cli.options.TableOptions;
import dev.repfarm.cli.terminal.Prose;
import dev.repfarm.study.analysis.ReadOptions;
import dev.repfarm.study.analysis.Sheet;
import dev.repfarm.study.analysis.SheetAnalysis;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.result.Result;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The same statistics, on observations that were made elsewhere. */
@Command(name = "analyze", description = "Estimate and compare from observations in a table.")
@SuppressWarnings("NullAway.Init")
public final class AnalyzeCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "Text or xlsx, with a row for each replication; - reads standard input.")
  private Path file;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Mixin private ReportFile report;

  @Mixin private TableOptions table;
  @Mixin private AnalysisOptions question;
  @Mixin private ResultPrinter printer;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    ReadOptions reading = table.checked();
    question.check(reading.series());
    report.check(file);
    Result result;
    List<String> account;
    try (Sheet sheet = read(reading)) {
      Study study = question.study(String.valueOf(file.getFileName()), sheet, reading.series());
      result = SheetAnalysis.of(study, sheet);
      account = sheet.account();
    }
    int code = printer.print(result, json, spec.commandLine().getOut());
    PrintWriter out = json ? spec.commandLine().getErr() : spec.commandLine().getOut();
    if (!json) {
      out.println();
    }
    account.forEach(sentence -> Prose.print(out, "", sentence));
    report.write(
        result,
        "# "
            + Results.shellCommand(
                Stream.concat(
                        Stream.of("repfarm"),
                        spec.root().commandLine().getParseResult().originalArgs().stream())
                    .toList())
            + account.stream().map(sentence -> "\n# " + sentence).collect(Collectors.joining()));
    return code;
  }

  private Sheet read(ReadOptions reading) throws IOException {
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
