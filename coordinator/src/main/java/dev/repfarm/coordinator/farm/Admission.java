package dev.repfarm.coordinator.farm;

import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.protocol.farm.Handshake;
import dev.repfarm.protocol.farm.Handshake.Answer;
import dev.repfarm.protocol.farm.Handshake.Hello;
import dev.repfarm.protocol.farm.Handshake.Refusal;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.release.Release;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Keeps the join token, and decides who comes in. */
final class Admission {
  static final int MOST_WORKERS = 2000;

  private final SecretFile file;
  private final String pin;
  private final ConnectedWorkers workers;
  private volatile String secret;
  private boolean shut;

  Admission(SecretFile file, String pin, ConnectedWorkers workers) {
    this.file = file;
    this.pin = pin;
    this.workers = workers;
    // A token made for another certificate could let no worker in.
    secret =
        JoinToken.parse(file.readOrCreate(() -> newToken(pin).text()))
            .filter(token -> token.pin().equals(pin))
            .orElseGet(() -> write(file, newToken(pin)))
            .secret();
  }

  JoinToken token() {
    return new JoinToken(secret, pin);
  }

  /** Replaces the token, and sends away every worker, since all came in with the old one. */
  synchronized void rotate() {
    secret = write(file, newToken(pin)).secret();
    workers.dropAll("the join token was replaced");
  }

  synchronized void setShut(boolean wanted) {
    if (wanted && !shut) {
      workers.dropAll("the coordinator has lost its store");
    }
    shut = wanted;
  }

  synchronized Answer answer(String line, Runnable hangUp) {
    Hello hello = read(line);
    if (hello == null || !SecretFile.same(hello.secret(), secret)) {
      return new Refusal(
          "The join token is wrong, or has been replaced. Copy join.token from the coordinator's"
              + " data folder.",
          true);
    }
    if (!Release.VERSION.equals(hello.version())) {
      return new Refusal(
          "The coordinator runs repfarm %s and this worker %s, which could give other results. Install %s on the worker."
              .formatted(Release.VERSION, hello.version(), Release.VERSION),
          true);
    }
    if (!isUsable(hello)) {
      return new Refusal("The worker's name or number of threads cannot be used.", true);
    }
    if (shut) {
      return new Refusal("the coordinator has lost its store", false);
    }
    if (workers.size() >= MOST_WORKERS) {
      return new Refusal("the farm is full, with " + MOST_WORKERS + " workers", false);
    }
    return workers.admit(hello, hangUp);
  }

  private static @Nullable Hello read(String line) {
    try {
      Hello hello = Json.read(line, Hello.class);
      return hello == null || hello.secret() == null ? null : hello;
    } catch (UncheckedIOException e) {
      return null;
    }
  }

  private static boolean isUsable(Hello hello) {
    return hello.process() != null
        && hello.name() != null
        && Handshake.isName(hello.name())
        && hello.threads() >= 1
        && hello.threads() <= Handshake.MOST_THREADS;
  }

  private static JoinToken newToken(String pin) {
    return new JoinToken(SecretFile.randomToken(), pin);
  }

  private static JoinToken write(SecretFile file, JoinToken token) {
    file.write(token.text());
    return token;
  }
}
