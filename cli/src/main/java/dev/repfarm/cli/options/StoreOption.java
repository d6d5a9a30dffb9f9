package dev.repfarm.cli.options;

import dev.repfarm.coordinator.service.Stores;
import dev.repfarm.study.faults.BadInput;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --store} option, which names a PostgreSQL database. */
public final class StoreOption {
  @Option(
      names = "--store",
      paramLabel = "URL",
      description =
          "As postgresql://USER@HOST:PORT/DB, with the password in PGPASSWORD or ~/.pgpass. Default: REPFARM_STORE.")
  private @Nullable String given;

  public boolean isGiven() {
    return given != null;
  }

  /** The address, which has been checked and may hold a password. */
  public Optional<String> address() {
    if (given != null && Stores.hasPassword(given)) {
      throw new BadInput(
          "--store: every user of this machine can read a command line. Give the password in PGPASSWORD or ~/.pgpass, or the whole address in REPFARM_STORE.");
    }
    Optional<String> address =
        Optional.ofNullable(given)
            .or(
                () ->
                    Optional.ofNullable(System.getenv(Stores.VARIABLE))
                        .filter(value -> !value.isBlank()));
    address.ifPresent(Stores::shown);
    return address;
  }
}
