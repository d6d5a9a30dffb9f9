package dev.repfarm.web.access;

import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.web.http.Role;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The two tokens of the API, kept in the data folder. They are read once, so no request waits for
 * the disk.
 */
public final class Tokens {
  /** An operator may put a token of their own in a file, but not one that could be guessed. */
  private static final Pattern SOUND = Pattern.compile("[!-~]{16,1024}");

  private final Secrets secrets;
  private final Map<Role, String> tokens = new ConcurrentHashMap<>();

  /** Makes those that are missing. */
  public Tokens(Secrets secrets) {
    this.secrets = secrets;
    for (Role role : List.of(Role.VIEWER, Role.ADMIN)) {
      String token = secrets.file(fileName(role)).readOrCreate(SecretFile::randomToken);
      if (!SOUND.matcher(token).matches()) {
        throw new BadInput(
            new BadInput.Place(file(secrets.folder(), role).toString(), 0, ""),
            "A token must be at least 16 ASCII characters, without spaces. Delete the file to have one made.");
      }
      tokens.put(role, token);
    }
  }

  public static Path file(Path data, Role role) {
    return data.resolve(fileName(role));
  }

  private static String fileName(Role role) {
    return role == Role.ADMIN ? Secrets.API_TOKEN : Secrets.VIEWER_TOKEN;
  }

  public String of(Role role) {
    return Objects.requireNonNull(tokens.get(role));
  }

  /** The role that a token gives; the lesser, should an operator have made the two the same. */
  Role roleOf(String offered) {
    return Stream.of(Role.VIEWER, Role.ADMIN)
        .filter(role -> SecretFile.same(offered, of(role)))
        .findFirst()
        .orElse(Role.ANYONE);
  }

  /** Replaces a token, and returns its file. */
  public synchronized Path rotate(Role role) {
    String token = SecretFile.randomToken();
    secrets.file(fileName(role)).write(token);
    tokens.put(role, token);
    return file(secrets.folder(), role);
  }
}
