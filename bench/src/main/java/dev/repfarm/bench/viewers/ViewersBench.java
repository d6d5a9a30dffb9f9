package dev.repfarm.bench.viewers;

import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import dev.repfarm.protocol.json.Json;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A real coordinator runs one study throughout, while an audience comes and goes. */
@Command(
    name = "viewers",
    description = "What 100 viewers, one of them stalled, cost a running study.")
public final class ViewersBench implements Callable<Integer> {
  private static final int VIEWERS = 100;
  private static final double MOST_COST = 0.05;

  /** A leak of one answer for each refresh would exceed it. */
  private static final double MOST_GROWTH_MB = 1;

  private static final long WARM_UP_MILLIS = 15_000;
  private static final long SETTLE_MILLIS = 1_500;
  private static final String STUDY =
      "model: clinic\nparameters: {patients: 300}\ngrid: {split: [1, 2, 3, 4, 5]}\nreplications: 10000000\n";

  @Option(
      names = "--seconds",
      description = "How long the viewers are measured for. Default: 34, four of their refreshes.")
  private int seconds = 34;

  /**
   * The study's replications, with the time that they took by the clock and of the coordinator's
   * processors.
   */
  private record Work(long replications, double seconds, double cpuSeconds) {
    Work plus(Work other, int sign) {
      return new Work(
          replications + sign * other.replications,
          seconds + sign * other.seconds,
          cpuSeconds + sign * other.cpuSeconds);
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Path data = scratch.path().resolve("data");
      Process serve =
          Launch.repfarm(data, "serve", "--port=0", "--farm-port=0")
              .redirectError(scratch.path().resolve("serve.log").toFile())
              .start();
      try {
        String ready = serve.inputReader(StandardCharsets.UTF_8).readLine();
        if (ready == null) {
          throw new IOException(Files.readString(scratch.path().resolve("serve.log")));
        }
        String study =
            Launch.time(Launch.repfarm(data, "submit", scratch.write("study.yaml", STUDY)))
                .out()
                .strip();
        return measure(
            serve,
            URI.create(ready.replace("Dashboard: ", "")),
            Files.readString(data.resolve("viewer.token")).strip(),
            study);
      } finally {
        serve.destroy();
        serve.waitFor();
      }
    }
  }

  private int measure(Process serve, URI site, String token, String study)
      throws IOException, InterruptedException {
    try (RawHttp probe = new RawHttp(site, token);
        RawHttp stalledEvents = new RawHttp(site, token);
        RawHttp stalledExport = new RawHttp(site, token)) {
      // A connection that shows no token is soon closed.
      probe.fetch("workers");
      stalledExport.fetch("workers");
      stalledEvents.ask("events");
      double firstHeap;
      try (Audience audience = new Audience(site, token, study, VIEWERS - 1)) {
        Thread.sleep(WARM_UP_MILLIS);
        // Events alone would take hours to fill the system's buffers; an export fills them at once.
        stalledExport.ask("studies/" + study + "/export.csv");
        Thread.sleep(SETTLE_MILLIS);
        firstHeap = liveMegabytes(serve);
        audience.refreshes();
      }
      // Spells without viewers stand on both sides, so that a steady drift cancels.
      Work alone = spell(serve, probe, seconds / 3.0);
      Work watched;
      long refreshes;
      double lastHeap;
      try (Audience audience = new Audience(site, token, study, VIEWERS - 1)) {
        watched = spell(serve, probe, seconds);
        refreshes = audience.refreshes();
        lastHeap = liveMegabytes(serve);
      }
      alone = alone.plus(spell(serve, probe, seconds / 3.0), 1);
      return report(alone, watched, refreshes, firstHeap, lastHeap);
    }
  }

  private static Work spell(Process serve, RawHttp probe, double length)
      throws IOException, InterruptedException {
    Thread.sleep(SETTLE_MILLIS);
    Work start = soFar(serve, probe);
    Thread.sleep(Math.round(1000 * length));
    return soFar(serve, probe).plus(start, -1);
  }

  /**
   * Waits for the count to move, since it moves in steps and a reading between two would be stale.
   */
  private static Work soFar(Process serve, RawHttp probe) throws IOException, InterruptedException {
    long stale = replications(probe);
    for (int tries = 0; tries < 1_000; tries++) {
      Thread.sleep(20);
      long fresh = replications(probe);
      if (fresh != stale) {
        return new Work(
            fresh,
            System.nanoTime() / 1e9,
            serve.info().totalCpuDuration().orElseThrow().toMillis() / 1e3);
      }
    }
    throw new IOException("The study has stopped");
  }

  private static long replications(RawHttp probe) throws IOException {
    return Json.mapper().readTree(probe.fetch("workers")).path("replications").asLong();
  }

  /** The heap that a full collection leaves. */
  private static double liveMegabytes(Process serve) throws IOException, InterruptedException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    String histogram =
        Launch.time(new ProcessBuilder(jcmd, Long.toString(serve.pid()), "GC.class_histogram"))
            .out()
            .strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1e6;
  }

  private int report(Work alone, Work watched, long refreshes, double firstHeap, double lastHeap) {
    double byClock =
        1 - (watched.replications() / watched.seconds()) / (alone.replications() / alone.seconds());
    int cores = Runtime.getRuntime().availableProcessors();
    double extraCpuSeconds =
        watched.cpuSeconds() - watched.replications() * alone.cpuSeconds() / alone.replications();
    double byProcessor = extraCpuSeconds / watched.seconds() / cores;
    System.out.printf(
        Locale.ROOT,
        "replications a second   %,.0f alone, %,.0f with %d viewers who refreshed %,d times%n",
        alone.replications() / alone.seconds(),
        watched.replications() / watched.seconds(),
        VIEWERS,
        refreshes);
    System.out.printf(
        Locale.ROOT,
        "cost by the clock       %.1f%%  (target: under %.0f%%; the viewers run on the same cores)%n",
        100 * byClock,
        100 * MOST_COST);
    System.out.printf(
        Locale.ROOT,
        "cost by processor time  %.1f%%  (what the coordinator spent on them, of %d cores)%n",
        100 * byProcessor,
        cores);
    System.out.printf(
        Locale.ROOT,
        "live heap               %.1f MB, then %.1f MB  (target: under %.0f MB more)%n",
        firstHeap,
        lastHeap,
        MOST_GROWTH_MB);
    return byClock < MOST_COST && lastHeap - firstHeap < MOST_GROWTH_MB ? 0 : 1;
  }
}
