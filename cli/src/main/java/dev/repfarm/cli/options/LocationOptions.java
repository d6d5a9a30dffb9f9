package dev.repfarm.cli.options;

import dev.repfarm.cli.client.AddressFile;
import dev.repfarm.cli.client.FolderClient;
import dev.repfarm.cli.client.RemoteClient;
import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.exit.CommandFailed;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Encodings;
import dev.repfarm.web.access.Tokens;
import dev.repfarm.web.http.Role;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that say where the studies are: with a coordinator elsewhere, with one here, or only
 * in a folder.
 */
public final class LocationOptions {
  private static final int MOST_TOKEN_BYTES = 4096;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description =
          "The coordinator's dashboard, or several with commas between. Default: REPFARM_URL, or the one on this machine.")
  private @Nullable String url;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "A copy of its api.token or viewer.token. Default: REPFARM_TOKEN.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Trust this certificate, or its signature. Default: REPFARM_CERTIFICATE.")
  private @Nullable Path certificate;

  @Mixin private DataFolder data = new DataFolder();

  private boolean ownsOne;

  public DataFolder data() {
    return data;
  }

  /** Whether a coordinator was named, and is not to be looked for in the data folder. */
  public boolean isElsewhere() {
    return statedUrl().isPresent();
  }

  public StudyClient open() {
    Optional<RemoteClient> running = running();
    return running.isPresent() ? running.get() : new FolderClient(data.path());
  }

  /** For what needs a coordinator. */
  public RemoteClient coordinator() {
    return running()
        .orElseThrow(
            () ->
                new CommandFailed(
                    "No coordinator is running on %s. Start one with 'repfarm serve', or name one with --url."
                        .formatted(data.path())));
  }

  public Optional<RemoteClient> running() {
    Optional<String> stated = statedUrl();
    if (stated.isEmpty()) {
      return AddressFile.find(data.path())
          .map(LocationOptions::address)
          .map(own -> connect(List.of(own), own));
    }
    List<URI> named = addresses(stated.get());
    URI own = named.stream().map(this::ownIfSame).filter(Objects::nonNull).findFirst().orElse(null);
    return Optional.of(connect(own != null && named.size() == 1 ? List.of(own) : named, own));
  }

  private Optional<String> statedUrl() {
    // A folder on the command line outweighs an address in the environment.
    return Optional.ofNullable(url)
        .or(() -> data.arguments().isEmpty() ? variable("REPFARM_URL") : Optional.empty());
  }

  /** The folder's token is only sent to the folder's coordinator, and to those named with it. */
  private @Nullable URI ownIfSame(URI named) {
    if (!Files.isReadable(data.path())) {
      return null;
    }
    String numeric = named.toString().replace("//localhost:", "//127.0.0.1:");
    return AddressFile.find(data.path()).filter(numeric::equals).map(URI::create).orElse(null);
  }

  private RemoteClient connect(List<URI> named, @Nullable URI own) {
    // Once found it is kept, for a wait that outlasts the folder's own coordinator.
    ownsOne = own != null || (ownsOne && named.size() > 1);
    Path ownToken = ownsOne ? Tokens.file(data.path(), Role.ADMIN) : null;
    String token =
        Optional.ofNullable(tokenFile)
            .map(LocationOptions::read)
            .or(() -> variable("REPFARM_TOKEN"))
            .or(() -> Optional.ofNullable(ownToken).map(LocationOptions::read))
            .orElseThrow(
                () ->
                    new BadInput(
                        "A token is needed for "
                            + named.get(0)
                            + ". 'repfarm token' prints it on the coordinator's machine; put it in REPFARM_TOKEN, or give --token-file."))
            .strip();
    if (!token.matches("[!-~]+")) {
      throw new BadInput(
          "The token is empty, or holds spaces or other stray characters. Copy the one line of api.token.");
    }
    Path trusted =
        ownsOne
                && named.get(0).getScheme().equals("https")
                && (named.size() == 1 || certificate == null)
            ? data.path().resolve(AddressFile.CERTIFICATE_FILE)
            : Optional.ofNullable(certificate)
                .or(() -> variable("REPFARM_CERTIFICATE").map(Path::of))
                .orElse(null);
    return new RemoteClient(named, token, trusted);
  }

  /** A copied link may have commas of its own, after its ? or #. */
  static List<URI> addresses(String text) {
    String between = text.matches("(?s).*[?#].*") ? ",(?=\\s*https?://)" : ",";
    return Arrays.stream(text.split(between, -1)).map(LocationOptions::address).distinct().toList();
  }

  /** The dashboard's address, without the view or sign-in code that a copied link may have. */
  static URI address(String text) {
    return address("--url", text);
  }

  public static URI address(String option, String text) {
    String plain =
        text.strip()
            .replaceFirst("[?#].*", "")
            .replaceFirst("/(index|sign-in)\\.html$|/api/v1/?$", "");
    try {
      URI address =
          new URI(
              (plain.contains("://") ? "" : "http://") + plain + (plain.endsWith("/") ? "" : "/"));
      if (Set.of("http", "https").contains(address.getScheme())
          && address.getHost() != null
          && address.getUserInfo() == null
          && address.getPort() <= 65_535) {
        return address;
      }
    } catch (URISyntaxException e) {
      throw notAnAddress(option);
    }
    throw notAnAddress(option);
  }

  /** The text is not repeated, as it may hold a secret. */
  private static BadInput notAnAddress(String option) {
    return new BadInput(
        option
            + " must be the dashboard's address, as in http://farm.example.org:8080, with no user or password.");
  }

  private static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return Encodings.decode(file.toString(), in.readNBytes(MOST_TOKEN_BYTES));
    } catch (IOException e) {
      // The name is not repeated, in case the token itself was given in its place.
      throw new BadInput(
          "The token's file cannot be read. Give --token-file a copy of the coordinator's api.token, or set REPFARM_TOKEN.");
    }
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
  }
}
