package dev.repfarm.protocol.farm;

import dev.repfarm.protocol.task.ModelFile;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a worker needs to enter a farm: a secret to show, and the hash of the only certificate that
 * it may show it to. Its text, {@code rf1.SECRET.PIN}, is a released format.
 */
public record JoinToken(String secret, String pin) {
  private static final Pattern TEXT = Pattern.compile("rf1\\.([\\w-]{43})\\.([\\w-]{43})");

  /** The token that this text spells, ignoring white space around it. */
  public static Optional<JoinToken> parse(String text) {
    Matcher parts = TEXT.matcher(text.strip());
    return parts.matches()
        ? Optional.of(new JoinToken(parts.group(1), parts.group(2)))
        : Optional.empty();
  }

  /** The pin of a certificate in DER. */
  public static String pinOf(byte[] certificate) {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(ModelFile.newDigest().digest(certificate));
  }

  public String text() {
    return "rf1." + secret + "." + pin;
  }

  @Override
  public String toString() {
    return "JoinToken[pin=" + pin + "]";
  }
}
