package dev.repfarm.bench.gate;

import dev.repfarm.bench.process.Launch;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What the way through Hazelcast and the TLS gate costs. */
@Command(
    name = "gate",
    description = "Replications of 1 ms on two worker processes, beside 2 local threads.")
public final class GateBench implements Callable<Integer> {
  private static final int FIRST_GUESS = 2000;

  @Option(names = "--replications", description = "In each study. Default: ${DEFAULT-VALUE}.")
  private int replications = 10_000;

  @Option(names = "--pairs", description = "Of studies to time. Default: ${DEFAULT-VALUE}.")
  private int pairs = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Served local = new Served();
        Served remote = new Served()) {
      local.start(2, 0);
      remote.start(0, 2);
      String study = study(patientsInAMillisecond(local));
      remote.run(study);
      remote.run(study);
      double[] shares = new double[pairs];
      double[] cpuShares = new double[pairs];
      for (int pair = 0; pair < pairs; pair++) {
        Served.Run here = local.run(study);
        Served.Run there = remote.run(study);
        if (!here.digest().equals(there.digest())) {
          throw new IllegalStateException("The digests differ");
        }
        shares[pair] = here.seconds() / there.seconds();
        cpuShares[pair] = here.cpuSeconds() / there.cpuSeconds();
        System.out.printf(
            Locale.ROOT,
            "2 local threads %.0f a second (%.2f ms of processor each), 2 workers %.0f (%.2f ms)%n",
            replications / here.seconds(),
            1000 * here.cpuSeconds() / replications,
            replications / there.seconds(),
            1000 * there.cpuSeconds() / replications);
      }
      System.out.printf(
          Locale.ROOT,
          "Through the gate: %.0f%% of local throughput (target 85%%); %.0f%% by processor time%n",
          100 * Launch.median(shares),
          100 * Launch.median(cpuShares));
    }
    return 0;
  }

  /** It aims several times, since the first studies also pay for compiling. */
  private long patientsInAMillisecond(Served local) throws IOException, InterruptedException {
    long patients = FIRST_GUESS;
    for (int round = 0; round < 3; round++) {
      double millisEach = 1000 * local.run(study(patients)).cpuSeconds() / replications;
      patients = Math.round(patients / millisEach);
    }
    return patients;
  }

  private String study(long patients) {
    return "{model: clinic, parameters: {patients: %s}, replications: %s}"
        .formatted(patients, replications);
  }
}
