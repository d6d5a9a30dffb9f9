package dev.repfarm.cli.commands.farm;

import dev.repfarm.coordinator.farm.Farm;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Encodings;
import dev.repfarm.worker.farm.FarmAddress;
import dev.repfarm.worker.farm.FarmClient.Ticket;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the farm's address and token. Files are read again for every attempt to join. */
final class JoinCredentials implements Supplier<Ticket> {
  static final String VARIABLE = "REPFARM_JOIN_TOKEN";
  private static final int MOST_BYTES = 1024;

  private final List<FarmAddress> addresses;
  private final @Nullable Path tokenFile;
  private final @Nullable String variable;
  private final Path data;
  private @Nullable Ticket last;

  /** What is null or empty is looked for in the data folder. */
  JoinCredentials(
      List<FarmAddress> addresses, @Nullable Path tokenFile, @Nullable String variable, Path data) {
    this.addresses = addresses;
    this.tokenFile = tokenFile;
    this.variable = variable;
    this.data = data;
  }

  /**
   * The ticket as it is now. Only the first call throws: a file on a share that is away for a
   * moment must not end a worker.
   */
  @Override
  public Ticket get() {
    try {
      last = new Ticket(addresses.isEmpty() ? List.of(localAddress()) : addresses, token());
    } catch (BadInput e) {
      if (last == null) {
        throw e;
      }
    }
    return last;
  }

  private FarmAddress localAddress() {
    Path file = data.resolve(Farm.ADDRESS_FILE);
    String text =
        read(
            file,
            "No coordinator has used %s. Start 'repfarm serve' first, or give --join HOST:PORT."
                .formatted(data));
    try {
      return FarmAddress.parse(text);
    } catch (IllegalArgumentException e) {
      throw new BadInput(file + " holds no address. Give --join HOST:PORT.");
    }
  }

  private JoinToken token() {
    if (tokenFile != null) {
      // The name is not repeated, in case the token itself was given in its place.
      String missing =
          "--token-file: There is no such file. Name a copy of the coordinator's join.token.";
      return parse(read(tokenFile, missing), tokenFile.toString());
    }
    if (variable != null && !variable.isBlank()) {
      return parse(variable, VARIABLE);
    }
    Path file = data.resolve(Farm.TOKEN_FILE);
    String missing =
        ("A join token is needed. Copy join.token from the coordinator's data folder, and give "
                + "it with --token-file or in %s.")
            .formatted(VARIABLE);
    return parse(read(file, missing), file.toString());
  }

  private static JoinToken parse(String text, String source) {
    return JoinToken.parse(text)
        .orElseThrow(
            () ->
                new BadInput(
                    source
                        + " does not hold a join token. Copy the whole of join.token from the"
                        + " coordinator's data folder; it begins with rf1."));
  }

  private static String read(Path file, String ifMissing) {
    try (InputStream in = Files.newInputStream(file)) {
      return Encodings.decode(file.toString(), in.readNBytes(MOST_BYTES));
    } catch (NoSuchFileException e) {
      throw new BadInput(ifMissing);
    } catch (AccessDeniedException e) {
      throw new BadInput("This user may not read " + file + ". Make a copy that it owns.");
    } catch (IOException e) {
      throw new BadInput("Cannot read " + file + ": " + e.getMessage() + ".");
    }
  }
}
