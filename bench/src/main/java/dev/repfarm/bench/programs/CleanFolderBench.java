package dev.repfarm.bench.programs;

import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.CommandOptions;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.loading.Simulators;
import dev.repfarm.worker.simulator.Simulator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** What it costs to give a command's replication a clean folder. */
@Command(
    name = "clean-folder",
    description = "The cost of a command's clean folder, also beside a 100 MB input file.")
public final class CleanFolderBench implements Callable<Integer> {
  private static final int REPLICATIONS = 400;
  private static final int LARGE_BYTES = 100 << 20;
  private static final int SMALL_FILES = 20;
  private static final double TARGET_MILLIS = 5;
  private static final List<String> COMMAND =
      List.of("sh", "-c", "echo wait=1 > out/result; echo x > scratch; echo x >> data/0");

  private final Map<String, byte[]> contents = new HashMap<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<ModelFile> files =
        new ArrayList<>(List.of(file("run.cfg", "seed {seed}".getBytes(StandardCharsets.UTF_8))));
    for (int i = 0; i < SMALL_FILES; i++) {
      files.add(file("data/" + i, new byte[1 << 10]));
    }
    System.out.printf(
        Locale.ROOT,
        "Median of %d replications that write two files and change one of %d inputs%n",
        REPLICATIONS,
        SMALL_FILES);
    double small = measure("small files alone", files);
    files.add(file("large", new byte[LARGE_BYTES]));
    double large = measure("beside 100 MB", files);
    return Math.max(small, large) < TARGET_MILLIS ? 0 : 1;
  }

  private ModelFile file(String path, byte[] content) {
    String hash = ModelFile.hash(content);
    contents.put(hash, content);
    return new ModelFile(path, hash, false);
  }

  /**
   * The milliseconds that a whole replication adds to its command, started bare in a used folder.
   */
  private double measure(String title, List<ModelFile> files)
      throws IOException, InterruptedException {
    ModelSource model =
        new ModelSource.CommandLine(
            COMMAND,
            List.copyOf(files),
            new CommandOptions(List.of("run.cfg"), "out/result", Map.of(), null));
    Series series =
        new Series(
            Series.MAIN, 0, Sampling.INDEPENDENT, new Horizon.UntilDone(), true, false, false);
    Job job = new Job(model, 1, 1, series, null, false);
    Slice slice = new Slice(0, "only", Map.of(), 0, REPLICATIONS);
    double[] bare = new double[REPLICATIONS];
    double[] tidying = new double[REPLICATIONS];
    double[] whole = new double[REPLICATIONS];
    try (Scratch used = Scratch.create();
        Simulator simulator = Simulators.open(model, contents::get)) {
      Files.createDirectory(used.path().resolve("out"));
      Files.createDirectory(used.path().resolve("data"));
      Recording recording = new Recording(0);
      for (int r = 0; r < REPLICATIONS; r++) {
        long start = System.nanoTime();
        new ProcessBuilder(COMMAND).directory(used.path().toFile()).start().waitFor();
        long between = System.nanoTime();
        simulator.load();
        long tidied = System.nanoTime();
        simulator.replicate(job, slice, r, recording);
        bare[r] = (between - start) / 1e6;
        tidying[r] = (tidied - between) / 1e6;
        whole[r] = (System.nanoTime() - between) / 1e6;
      }
    }
    double added = Launch.median(whole) - Launch.median(bare);
    System.out.printf(
        Locale.ROOT,
        "  %-18s cleaning %.2f ms; bare command %.2f ms; all that repfarm adds %.2f ms (target %.0f)%n",
        title,
        Launch.median(tidying),
        Launch.median(bare),
        added,
        TARGET_MILLIS);
    return added;
  }
}
