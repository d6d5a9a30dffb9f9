package dev.repfarm.bench.commands;

import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** The clinic study from start to verdict, beside a JVM that does nothing. */
@Command(name = "startup", description = "The clinic study beside an empty JVM's start.")
public final class StartupBench implements Callable<Integer> {
  private static final int PAIRS = 11;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      // A class of its own, since opening the benchmarks' libraries would flatter the ratio.
      String source =
          scratch.write("Empty.java", "class Empty { public static void main(String[] a) {} }");
      Path bin = Path.of(System.getProperty("java.home"), "bin");
      Launch.time(new ProcessBuilder(bin.resolve("javac").toString(), source));
      ProcessBuilder empty =
          new ProcessBuilder(
              bin.resolve("java").toString(), "-cp", scratch.path().toString(), "Empty");
      ProcessBuilder clinic =
          Launch.repfarm(
              scratch.path().resolve("data"),
              "run",
              Launch.root().resolve("examples/clinic.yaml").toString());
      clinic.environment().remove("REPFARM_NO_BUILD");
      Launch.time(clinic);
      double[] emptySeconds = new double[PAIRS];
      double[] clinicSeconds = new double[PAIRS];
      for (int i = 0; i < PAIRS; i++) {
        emptySeconds[i] = Launch.time(empty).seconds();
        clinicSeconds[i] = Launch.time(clinic).seconds();
      }
      double bare = Launch.median(emptySeconds);
      double whole = Launch.median(clinicSeconds);
      System.out.printf(
          Locale.ROOT,
          "empty JVM %.3f s, clinic study %.3f s: %.1f times (target: at most 30)%n",
          bare,
          whole,
          whole / bare);
      return whole / bare <= 30 ? 0 : 1;
    }
  }
}
