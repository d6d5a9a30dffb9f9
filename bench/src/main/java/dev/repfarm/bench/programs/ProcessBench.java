package dev.repfarm.bench.programs;

import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** How many trivial replications the process protocol carries. */
@Command(
    name = "process",
    description = "Trivial replications a second through the process protocol, on one thread.")
public final class ProcessBench implements Callable<Integer> {
  private static final int REPLICATIONS = 300_000;
  private static final int TARGET_PER_SECOND = 20_000;
  private static final int ROUNDS = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Scripts.copy("trivial.py", scratch);
      String request =
          "{\"protocol\":1,\"design\":\"base\",\"parameters\":{},\"streams\":\"%s\",\"replication\":1,\"seed\":1234567890}\n"
              .formatted("0".repeat(32));
      Path requests = Path.of(scratch.write("requests", request.repeat(REPLICATIONS)));
      double[] alone = new double[ROUNDS];
      double[] whole = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        alone[round] =
            Launch.time(Scripts.python(scratch, "trivial.py").redirectInput(requests.toFile()))
                .seconds();
        whole[round] = Scripts.run(scratch, "process: [python3, trivial.py]", "", REPLICATIONS);
      }
      double rate = REPLICATIONS / Launch.median(whole);
      System.out.printf(
          Locale.ROOT,
          "%,d replications of a Python loop, median of %d rounds%n",
          REPLICATIONS,
          ROUNDS);
      System.out.printf(
          Locale.ROOT,
          "  the program alone, fed from a file  %,9.0f a second%n",
          REPLICATIONS / Launch.median(alone));
      System.out.printf(
          Locale.ROOT,
          "  repfarm run, with its start-up      %,9.0f a second (target %,d)%n",
          rate,
          TARGET_PER_SECOND);
      System.out.printf(
          Locale.ROOT,
          "  ratio                               %9.2f%n",
          Launch.median(alone) / Launch.median(whole));
      return rate >= TARGET_PER_SECOND ? 0 : 1;
    }
  }
}
