package dev.repfarm.bench.scheduling;

import dev.repfarm.bench.process.Scratch;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How busy one coordinator keeps a large cluster. */
@Command(
    name = "many-threads",
    description = "10,000 threads on 100 connected workers, whose replications sleep for 10 s.")
public final class ManyThreadsBench implements Callable<Integer> {
  @Option(names = "--workers", description = "Default: ${DEFAULT-VALUE}.")
  private int workers = 100;

  @Option(names = "--threads", description = "Of each worker. Default: ${DEFAULT-VALUE}.")
  private int threads = 100;

  @Option(names = "--millis", description = "Of a replication. Default: ${DEFAULT-VALUE}.")
  private long millisEach = 10_000;

  @Option(
      names = "--each",
      description =
          "Replications of each of 4 designs, for every thread. Default: ${DEFAULT-VALUE}.")
  private int each = 3;

  @Mixin private PostgresOption postgres = new PostgresOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create();
        SleepingFarm farm = new SleepingFarm(postgres.prepare(scratch.path()), millisEach)) {
      farm.connect(workers, threads);
      farm.measure(postgres.wanted ? "PostgreSQL" : "SQLite", 95, farm.fixedSize(each));
    }
    return 0;
  }
}
