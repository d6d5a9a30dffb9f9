package dev.repfarm.bench.compare;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import dev.repfarm.protocol.json.Json;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How soon the Compare screen can be used, in Chromium, for a very wide and a very long study. */
@Command(
    name = "compare",
    description = "Time the Compare screen for 10,000 designs and for ten million replications.")
public final class CompareBench implements Callable<Integer> {
  private static final double TARGET_SECONDS = 2;
  private static final int LOADS = 5;
  private static final String SMALL = "{model: normal, grid: {mean: [1, 2]}, replications: 100}";
  private static final String WIDE =
      "{model: normal, grid: {mean: {from: 1, to: 100, step: 1}, sd: {from: 1, to: 100, step: 1}}, replications: 20}";
  private static final String LONG = "{model: normal, grid: {mean: [1, 2]}, replications: 5000000}";

  @Option(names = "--chromium", paramLabel = "FILE", description = "Default: ${DEFAULT-VALUE}.")
  private File chromium = new File("/usr/bin/chromium");

  @Option(names = "--chromedriver", paramLabel = "FILE", description = "Default: ${DEFAULT-VALUE}.")
  private File chromedriver = new File("/usr/bin/chromedriver");

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!chromium.canExecute() || !chromedriver.canExecute()) {
      System.err.println(
          "Install chromium and chromium-driver, or name them with --chromium and --chromedriver.");
      return 2;
    }
    try (Scratch scratch = Scratch.create()) {
      Path data = scratch.path().resolve("data");
      List<String> ids = new ArrayList<>();
      // The studies run before the coordinator starts, so that it has nothing of them in memory.
      for (String study : List.of(SMALL, WIDE, LONG)) {
        String json =
            Launch.time(Launch.repfarm(data, "run", scratch.write("study.yaml", study), "--json"))
                .out();
        ids.add(Json.read(json, JsonNode.class).at("/run/id").asText());
      }
      Process serve =
          Launch.repfarm(data, "serve", "--port", "0", "--farm-port", "0")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try (PageLoader viewer = new PageLoader(chromium, chromedriver, address(serve))) {
        viewer.signIn(Files.readString(data.resolve("api.token")).strip());
        double small = measure("2 designs, 200 replications", viewer, ids.get(0));
        double wide = measure("10,000 designs", viewer, ids.get(1));
        double tall = measure("Ten million replications", viewer, ids.get(2));
        System.out.printf(
            Locale.ROOT,
            "Beside the small study: %.1f times for the designs, %.1f times for the replications%n",
            wide / small,
            tall / small);
      } finally {
        serve.destroy();
        serve.waitFor();
      }
    }
    return 0;
  }

  private static String address(Process serve) throws IOException {
    return serve
        .inputReader(StandardCharsets.UTF_8)
        .lines()
        .filter(line -> line.startsWith("Dashboard: "))
        .map(line -> line.substring(line.indexOf(' ') + 1))
        .findFirst()
        .orElseThrow(() -> new IOException("serve ended without giving its address"));
  }

  private static double measure(String study, PageLoader viewer, String id) {
    List<PageLoader.Load> loads = IntStream.range(0, LOADS).mapToObj(i -> viewer.load(id)).toList();
    double seconds = Launch.median(loads.stream().mapToDouble(PageLoader.Load::seconds).toArray());
    double processor =
        Launch.median(loads.stream().mapToDouble(PageLoader.Load::processorSeconds).toArray());
    System.out.printf(
        Locale.ROOT,
        "%s: usable in %.2f s (target %.0f s) for %.2f s of processor; the first time %.2f s for %.2f s; sorts in %.2f s%n",
        study,
        seconds,
        TARGET_SECONDS,
        processor,
        loads.get(0).seconds(),
        loads.get(0).processorSeconds(),
        viewer.secondsToSort());
    return seconds;
  }
}
