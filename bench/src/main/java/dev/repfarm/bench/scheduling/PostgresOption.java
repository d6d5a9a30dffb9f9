package dev.repfarm.bench.scheduling;

import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.coordinator.service.Stores;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Puts a benchmark on the throwaway PostgreSQL that {@code .ci/postgres} starts. */
final class PostgresOption {
  @Option(
      names = "--postgres",
      description = "On PostgreSQL. Start it as: .ci/postgres bench/run ...")
  boolean wanted;

  /** The data folder, whose store is PostgreSQL if that was asked for. */
  Path prepare(Path data) {
    if (wanted) {
      String address = System.getenv("REPFARM_TEST_STORE");
      if (address == null) {
        throw new IllegalStateException("Put .ci/postgres in front of bench/run");
      }
      new SecretFile(data.resolve(Stores.ADDRESS_FILE)).write(Stores.shown(address));
    }
    return data;
  }
}
