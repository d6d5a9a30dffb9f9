package dev.repfarm.cli.client;

import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * The file by which commands find the coordinator of a data folder. The coordinator holds a lock on
 * it, so an address left behind by a crash is never sent a token: anyone might have that port by
 * now.
 */
public final class AddressFile implements AutoCloseable {
  /** The coordinator's certificate, when it serves TLS. */
  public static final String CERTIFICATE_FILE = "api.crt";

  private static final String FILE = "api.url";

  /** Past the text, since on Windows a lock keeps readers out. */
  private static final long LOCKED_BYTE = 1 << 20;

  private final Path file;
  private final FileChannel channel;

  private AddressFile(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Removes what an earlier coordinator left. The caller must be the folder's only coordinator. */
  public static void clear(Path data) throws IOException {
    Files.deleteIfExists(data.resolve(FILE));
    Files.deleteIfExists(data.resolve(CERTIFICATE_FILE));
  }

  /** Announces the address. The file appears whole and already locked. */
  public static AddressFile light(Path data, String url) throws IOException {
    Path draft = Files.writeString(data.resolve(FILE + ".new"), url + "\n");
    FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE);
    channel.lock(LOCKED_BYTE, 1, false);
    return new AddressFile(
        Files.move(draft, data.resolve(FILE), StandardCopyOption.ATOMIC_MOVE), channel);
  }

  /** The address of the coordinator that is running on this folder, if one is. */
  public static Optional<String> find(Path data) {
    Path file = data.resolve(FILE);
    if (Files.isRegularFile(data)) {
      throw new BadInput("--data: " + data + " is a file. Name the folder that holds the studies.");
    }
    try (FileChannel channel = FileChannel.open(file);
        FileLock free = channel.tryLock(LOCKED_BYTE, 1, true)) {
      return free == null ? Optional.of(Files.readString(file).strip()) : Optional.empty();
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (AccessDeniedException e) {
      throw new BadInput(
          "This user may not read %s. Run as its owner, or give --url and REPFARM_TOKEN."
              .formatted(data));
    } catch (IOException e) {
      throw new BadInput("Cannot read " + file + ": " + e.getMessage() + ".");
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(file);
    }
  }
}
