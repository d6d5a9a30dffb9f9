package dev.repfarm.cli.options;

import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.terminal.ResultText;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.result.Result;
import java.io.PrintWriter;

/** Prints a result for people or for programs. */
public final class ResultPrinter {
  private ResultPrinter() {}

  /** Prints it, as one line if it is JSON, and returns the exit code that goes with it. */
  public static int print(Result result, boolean json, PrintWriter out) {
    if (json) {
      out.println(Json.write(result));
    } else {
      ResultText.print(result, out);
    }
    out.flush();
    return Exit.of(result);
  }
}
