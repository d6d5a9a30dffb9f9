package dev.repfarm.bench.scheduling;

import dev.repfarm.bench.process.Scratch;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How busy a coordinator keeps many workers, each connected through the gate. */
@Command(
    name = "many-workers",
    description = "200 connected workers whose replications sleep: fixed size, and Kim-Nelson.")
public final class ManyWorkersBench implements Callable<Integer> {

  @Option(names = "--workers", description = "Default: ${DEFAULT-VALUE}.")
  private int workers = 200;

  @Option(names = "--millis", description = "Of a replication. Default: ${DEFAULT-VALUE}.")
  private long millisEach = 100;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create();
        SleepingFarm farm = new SleepingFarm(scratch.path(), millisEach)) {
      farm.connect(workers, 1);
      farm.warmUp(farm.fixedSize(20));
      farm.measure("Fixed size", 95, farm.fixedSize(50));
      farm.measure(
          "Kim-Nelson",
          85,
          "{model: normal, grid: {mean: {from: 0, to: 0.76, step: 0.04}}, select: {output: value,"
              + " goal: min, delta: 0.04, procedure: kim-nelson}}");
    }
    return 0;
  }
}
