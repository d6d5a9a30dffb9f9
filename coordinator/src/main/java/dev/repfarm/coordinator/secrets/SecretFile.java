package dev.repfarm.coordinator.secrets;

import dev.repfarm.coordinator.store.OwnerOnly;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A text file that only its owner can read, and that no reader or crash finds half written. */
public final class SecretFile {
  private static final SecureRandom RANDOM = new SecureRandom();

  private final Path path;

  private final Consumer<String> share;

  public SecretFile(Path path) {
    this(path, text -> {});
  }

  /** One whose new text is first handed to the store that other coordinators read. */
  SecretFile(Path path, Consumer<String> share) {
    this.path = path.toAbsolutePath();
    this.share = share;
  }

  public Path path() {
    return path;
  }

  /** 256 random bits, as 43 characters that are safe in URLs and shells. */
  public static String randomToken() {
    byte[] bits = new byte[32];
    RANDOM.nextBytes(bits);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bits);
  }

  /** Whether two secrets are equal, in a time that does not tell where they differ. */
  public static boolean same(String offered, String expected) {
    return MessageDigest.isEqual(
        offered.getBytes(StandardCharsets.UTF_8), expected.getBytes(StandardCharsets.UTF_8));
  }

  /** The text without white space around it, or nothing if the file is missing or blank. */
  public Optional<String> read() {
    try {
      String text = new String(Files.readAllBytes(path), StandardCharsets.UTF_8).strip();
      return text.isEmpty() ? Optional.empty() : Optional.of(text);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + path + ": " + e, e);
    }
  }

  /** The text, written first if there is none. A file that others could read is closed to them. */
  public String readOrCreate(Supplier<String> first) {
    Optional<String> held = read();
    if (held.isEmpty()) {
      String text = first.get().strip();
      write(text);
      return text;
    }
    try {
      keepToOwner(path);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot keep " + path + " from other users: " + e, e);
    }
    return held.get();
  }

  public void write(String text) {
    try {
      Path folder = Objects.requireNonNull(path.getParent());
      OwnerOnly.createFolder(folder);
      Path draft = Files.createTempFile(folder, ".secret", ".tmp");
      try {
        keepToOwner(draft);
        Files.writeString(draft, text + "\n");
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
        share.accept(text);
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + path + ": " + e, e);
    }
  }

  private static void keepToOwner(Path file) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    AclFileAttributeView acl = Files.getFileAttributeView(file, AclFileAttributeView.class);
    if (posix != null) {
      if (!PosixFilePermissions.toString(posix.readAttributes().permissions()).endsWith("------")) {
        posix.setPermissions(PosixFilePermissions.fromString("rw-------"));
      }
    } else if (acl != null) {
      acl.setAcl(
          List.of(
              AclEntry.newBuilder()
                  .setType(AclEntryType.ALLOW)
                  .setPrincipal(acl.getOwner())
                  .setPermissions(AclEntryPermission.values())
                  .build()));
    }
  }
}
