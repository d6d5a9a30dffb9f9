package dev.repfarm.web.access;

import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.web.http.Role;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Secrets that stand in for a token for a while: the cookies of sessions, or the codes of links.
 *
 * <p>Only a secret's hash is kept, keyed with the token of its role. So what is kept signs no one
 * in, and replacing a token ends all that was issued under it.
 */
final class Passes {
  /** For each role, so that viewers cannot crowd out administrators. */
  static final int MOST = 1_000;

  private record Pass(Role role, long lapsesMillis) {}

  private final Tokens tokens;
  private final Clock clock;
  private final Duration life;

  /** By hash, oldest first. */
  private final Map<String, Pass> passes = new LinkedHashMap<>();

  Passes(Tokens tokens, Clock clock, Duration life) {
    this.tokens = tokens;
    this.clock = clock;
    this.life = life;
  }

  synchronized String issue(Role role) {
    passes.values().removeIf(this::lapsed);
    List<String> peers =
        passes.entrySet().stream()
            .filter(each -> each.getValue().role() == role)
            .map(Map.Entry::getKey)
            .toList();
    if (peers.size() >= MOST) {
      passes.remove(peers.get(0));
    }
    String secret = SecretFile.randomToken();
    passes.put(hash(secret, role), new Pass(role, clock.millis() + life.toMillis()));
    return secret;
  }

  synchronized Role roleOf(String secret) {
    for (Role role : List.of(Role.ADMIN, Role.VIEWER)) {
      Pass pass = passes.get(hash(secret, role));
      if (pass != null && !lapsed(pass)) {
        return pass.role();
      }
    }
    return Role.ANYONE;
  }

  /** Ends a pass, and returns the role that it gave. */
  synchronized Role revoke(String secret) {
    Role role = roleOf(secret);
    if (role != Role.ANYONE) {
      passes.remove(hash(secret, role));
    }
    return role;
  }

  /** One line for each pass. */
  synchronized String save() {
    return passes.entrySet().stream()
        .map(
            each ->
                each.getKey() + " " + each.getValue().role() + " " + each.getValue().lapsesMillis())
        .collect(Collectors.joining("\n"));
  }

  /** Takes back what was saved. A damaged line costs only that person a sign-in. */
  synchronized void restore(String saved) {
    Matcher line =
        Pattern.compile("(?m)^(\\p{XDigit}{64}) (ADMIN|VIEWER) (\\d{1,18})$").matcher(saved);
    while (line.find()) {
      passes.put(
          line.group(1), new Pass(Role.valueOf(line.group(2)), Long.parseLong(line.group(3))));
    }
  }

  private boolean lapsed(Pass pass) {
    return clock.millis() >= pass.lapsesMillis();
  }

  private String hash(String secret, Role role) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(tokens.of(role).getBytes(StandardCharsets.UTF_8), "HmacSHA256"));
      return HexFormat.of().formatHex(mac.doFinal(secret.getBytes(StandardCharsets.UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JVM has HMAC-SHA256", e);
    }
  }
}
