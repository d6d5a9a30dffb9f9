package dev.repfarm.cli.options;

import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.terminal.ResultText;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.result.Result;
import java.io.PrintWriter;
import picocli.CommandLine.Option;

/** Prints a result for people or for programs. */
public final class ResultPrinter {
  @Option(
      names = "--details",
      description = "Also print every estimate, the differences, the curves and the methods.")
  private boolean details;

  /** Prints it, as one line if it is JSON, and returns the exit code that goes with it. */
  public int print(Result result, boolean json, PrintWriter out) {
    if (json) {
      out.println(Json.write(result));
    } else {
      ResultText.print(result, details, out);
    }
    out.flush();
    return Exit.of(result);
  }
}
