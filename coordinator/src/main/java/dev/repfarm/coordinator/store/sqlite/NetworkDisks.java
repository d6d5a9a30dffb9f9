package dev.repfarm.coordinator.store.sqlite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/**
 * Notices a data folder on a network file system. SQLite's log needs memory that its users share,
 * so processes on two machines can damage the store. One machine may use it, so it is not refused.
 */
final class NetworkDisks {
  private static final Pattern KINDS =
      Pattern.compile(
          "(fuse\\.)?(nfs\\d?|cifs|smb\\w*|afs|afpfs|lustre|gpfs|beegfs|panfs|ceph|ceph-fuse|glusterfs|wekafs|sshfs|davfs|webdav)");
  private static final Set<Path> WARNED = ConcurrentHashMap.newKeySet();

  private NetworkDisks() {}

  static void warnIfOnOne(Path folder) {
    try {
      warning(folder, Files.getFileStore(folder).type())
          .filter(words -> WARNED.add(folder))
          .ifPresent(words -> LoggerFactory.getLogger(NetworkDisks.class).warn("{}", words));
    } catch (IOException noTableOfMounts) {
      // In a chroot the kind cannot be told, and the store works all the same.
    }
  }

  static Optional<String> warning(Path folder, String fileSystem) {
    return KINDS.matcher(fileSystem).matches()
        ? Optional.of(
            ("%s is on a network file system (%s), where using it from two machines at once can damage the store."
                    + " Name a folder on a local disk with --data or REPFARM_DATA, or use 'serve --store'.")
                .formatted(folder, fileSystem))
        : Optional.empty();
  }
}
