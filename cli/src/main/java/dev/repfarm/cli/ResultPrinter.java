package dev.repfarm.cli;

import dev.repfarm.cli.terminal.ResultText;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.worker.json.Json;
import java.io.PrintWriter;

/** Prints a result for people or for programs. */
final class ResultPrinter {
  private ResultPrinter() {}

  /** Prints it, as one line if it is JSON, and returns the exit code that goes with it. */
  static int print(Result result, boolean json, PrintWriter out) {
    if (json) {
      out.println(Json.write(result));
    } else {
      ResultText.print(result, out);
    }
    out.flush();
    return Exit.of(result);
  }
}
