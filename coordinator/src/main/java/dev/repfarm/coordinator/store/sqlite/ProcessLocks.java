package dev.repfarm.coordinator.store.sqlite;

import dev.repfarm.coordinator.status.StoreUnavailable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Shows which processes are alive. Each holds a lock on one byte of a file, which the operating
 * system frees however the process ends.
 */
final class ProcessLocks implements AutoCloseable {
  /** Closing any channel to a file frees all of a process's locks on it, so one is shared. */
  private static final Map<Path, ProcessLocks> OPEN = new HashMap<>();

  private final Path file;

  /** Null where the file can be neither read nor made, so that no process is known to live. */
  private final @Nullable FileChannel channel;

  private final Map<Long, FileLock> held = new HashMap<>();
  private int users;

  private ProcessLocks(Path file, boolean writes) throws IOException {
    this.file = file;
    if (writes) {
      channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    } else {
      channel = Files.isReadable(file) ? FileChannel.open(file) : null;
    }
  }

  static ProcessLocks open(Path directory) throws IOException {
    return shared(directory, true);
  }

  /** For a folder that cannot be written: it tells which locks are held, and takes none. */
  static ProcessLocks watch(Path directory) throws IOException {
    return shared(directory, false);
  }

  private static ProcessLocks shared(Path directory, boolean writes) throws IOException {
    Path file = directory.toRealPath().resolve("owners.lock");
    synchronized (OPEN) {
      ProcessLocks locks = OPEN.get(file);
      if (locks == null) {
        locks = new ProcessLocks(file, writes);
        OPEN.put(file, locks);
      }
      locks.users++;
      return locks;
    }
  }

  synchronized boolean take(long position) {
    FileLock lock = tryLock(position, false);
    if (lock != null) {
      held.put(position, lock);
    }
    return lock != null;
  }

  synchronized void free(long position) {
    FileLock lock = held.remove(position);
    if (lock != null) {
      release(lock);
    }
  }

  synchronized boolean isHeld(long position) {
    FileLock probe = tryLock(position, true);
    if (probe != null) {
      release(probe);
    }
    return probe == null && channel != null;
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      if (--users == 0) {
        OPEN.remove(file);
        try {
          if (channel != null) {
            channel.close();
          }
        } catch (IOException e) {
          throw unusable(e);
        }
      }
    }
  }

  private @Nullable FileLock tryLock(long position, boolean shared) {
    try {
      return channel == null ? null : channel.tryLock(position, 1, shared);
    } catch (OverlappingFileLockException heldInThisProcess) {
      return null;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private void release(FileLock lock) {
    try {
      lock.release();
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private StoreUnavailable unusable(IOException cause) {
    return new StoreUnavailable(
        file + " cannot be locked. Keep the data directory on a local disk, with --data.", cause);
  }
}
