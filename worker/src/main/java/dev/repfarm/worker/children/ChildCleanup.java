package dev.repfarm.worker.children;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Sees to it that no child process or temporary file outlives this JVM.
 *
 * <p>A JVM that is killed outright runs no hook. So a small shell holds the other end of a pipe,
 * learns of each child through it, and clears up when the pipe closes, which it does however the
 * JVM ends. Where there is a {@code setsid}, each child leads a process group, and all that it
 * started goes with it.
 */
final class ChildCleanup {
  private static final String SCRIPT =
      """
      trap '' HUP INT TERM
      end() { kill -s KILL -- "-$1" || kill -s KILL "$1"; }
      live=
      while read -r verb pid; do
        if [ "$verb" = watch ]; then
          live="$live $pid"
        else
          kill -s KILL -- "-$pid"
          rest=
          for other in $live; do [ "$other" = "$pid" ] || rest="$rest $other"; done
          live=$rest
        fi
      done
      for pid in $live; do end "$pid"; done
      rm -rf -- "$1"
      """;

  private static final Path SHELL = Path.of("/bin/sh");
  private static final ChildCleanup INSTANCE = new ChildCleanup();

  private final @Nullable Path setsid = Executables.onPath("setsid");
  private final Set<Process> children = new HashSet<>();
  private @Nullable Path scratch;
  private @Nullable Process shell;
  private boolean hooked;

  private ChildCleanup() {}

  static ChildCleanup instance() {
    return INSTANCE;
  }

  /** The folder that holds all of this JVM's temporary files. */
  synchronized Path scratch() throws IOException {
    if (scratch == null || !Files.isDirectory(scratch)) {
      scratch = Files.createTempDirectory("repfarm-").toAbsolutePath();
      if (Files.isExecutable(SHELL)) {
        startShell(scratch);
      } else if (!hooked) {
        hooked = true;
        Runtime.getRuntime().addShutdownHook(new Thread(this::clearUp, "model-guardian"));
      }
    }
    return scratch;
  }

  private void startShell(Path folder) throws IOException {
    if (shell != null) {
      shell.toHandle().destroyForcibly();
    }
    ProcessBuilder builder =
        new ProcessBuilder(
                inOwnGroup(
                    List.of(SHELL.toString(), "-c", SCRIPT, "repfarm-guardian", folder.toString())))
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD);
    builder.environment().keySet().retainAll(Set.of("PATH"));
    shell = builder.start();
    for (Process child : children) {
      tell(shell, "watch", child);
    }
  }

  /** A group of its own also keeps the terminal's Ctrl-C from looking like a model's failure. */
  private List<String> inOwnGroup(List<String> command) {
    return setsid == null
        ? command
        : Stream.concat(Stream.of(setsid.toString()), command.stream()).toList();
  }

  Process start(ProcessBuilder builder) throws IOException {
    Process child = builder.command(inOwnGroup(builder.command())).start();
    synchronized (this) {
      children.add(child);
      tell("watch", child);
    }
    return child;
  }

  /** Kills the child and all that it started. What they wrote can still be read. */
  void end(Process child) {
    if (child.isAlive()) {
      List<ProcessHandle> descendants = child.descendants().toList();
      child.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
    synchronized (this) {
      if (children.remove(child)) {
        tell("end", child);
      }
    }
  }

  private void tell(String verb, Process child) {
    try {
      if (shell != null && scratch != null && !shell.isAlive()) {
        startShell(scratch);
      }
      if (shell != null) {
        tell(shell, verb, child);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(ChildCleanup.class)
          .warn("A model's process may outlive this one if it is killed: {}", e.getMessage());
    }
  }

  private static void tell(Process shell, String verb, Process child) throws IOException {
    shell
        .getOutputStream()
        .write((verb + " " + child.pid() + "\n").getBytes(StandardCharsets.US_ASCII));
    shell.getOutputStream().flush();
  }

  private synchronized void clearUp() {
    List.copyOf(children).forEach(this::end);
    if (scratch != null) {
      delete(scratch);
    }
  }

  /** Removes what it can of a folder, following no link. */
  static void delete(Path folder) {
    try (Stream<Path> below = Files.walk(folder)) {
      below.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      LoggerFactory.getLogger(ChildCleanup.class)
          .debug("{} stays until this process ends", folder, e);
    }
  }
}
