package dev.repfarm.bench.scheduling;

/** How long something took by the clock, and in processor time over all of this JVM's threads. */
record Took(double seconds, double cpuSeconds) {
  static Took of(Runnable work) {
    long cpu = cpuNanos();
    long start = System.nanoTime();
    work.run();
    return new Took((System.nanoTime() - start) / 1e9, (cpuNanos() - cpu) / 1e9);
  }

  private static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }
}
