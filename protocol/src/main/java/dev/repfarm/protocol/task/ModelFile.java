package dev.repfarm.protocol.task;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A file of a model. Its path is relative to the model's folder, with forward slashes. */
public record ModelFile(String path, String sha256, boolean executable) {
  /** The name under which this content travels and is cached. */
  public static String hash(byte[] content) {
    return HexFormat.of().formatHex(newDigest().digest(content));
  }

  /** A fresh SHA-256. */
  public static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }
}
