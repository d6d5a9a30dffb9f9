package dev.repfarm.worker.children;

import dev.repfarm.worker.simulator.CannotRunHere;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.ReplicationFailed.Remedy;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A process that runs a user's code. Other threads do all its reading and writing, so nothing that
 * it does or leaves undone can block the one thread that owns it.
 */
public final class Child implements AutoCloseable {
  private static final Set<String> WITHHELD = ConcurrentHashMap.newKeySet();
  private static final long POLL_MILLIS = 20;
  private static final long LAST_WORDS_MILLIS = 2_000;
  private static final long MOST_PRINTED_BYTES = 64L << 20;

  /** Java reports death by a signal as this plus the signal's number. */
  private static final int SIGNALLED = 128;

  private static final Map<Integer, String> OUTSIDE_SIGNALS =
      Map.of(1, "SIGHUP", 2, "SIGINT", 9, "SIGKILL", 15, "SIGTERM");
  private static final Map<Integer, String> CRASH_SIGNALS =
      Map.of(4, "SIGILL", 6, "SIGABRT", 8, "SIGFPE", 11, "SIGSEGV");

  private static final ExecutorService PIPES =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "model-pipe");
            thread.setDaemon(true);
            return thread;
          });

  private final Process process;
  private final Listener listener;
  private final ResourceUse vitals;
  private final LogTail log = new LogTail();
  private final AtomicLong printedBytes = new AtomicLong();
  private final Object news = new Object();
  private final List<Future<?>> readers = new ArrayList<>();
  private CompletableFuture<?> writes = CompletableFuture.completedFuture(null);
  private volatile @Nullable String fault;
  private boolean inputClosed;

  /** The side of a conversation that understands the child. It is called from two threads. */
  public interface Listener {
    /** Takes a line of standard output, or returns false to leave it to the log. */
    boolean hear(String line);

    /** Whether all that is awaited has come. */
    boolean satisfied();

    /** A number that changes whenever a replication ends. */
    long progress();

    /** Whether long lines must come whole, and a carriage return ends a line as on a terminal. */
    default boolean readsText() {
      return false;
    }
  }

  /**
   * How long to wait for each replication.
   *
   * @param limitMillis null for as long as it takes
   * @param graceMillis added for the first, as time to start up
   * @param nudge whether to close the input of a child that neither works nor answers. If it has
   *     lost a request, or holds its reply in a buffer, this ends the deadlock
   */
  public record Patience(@Nullable Long limitMillis, long graceMillis, boolean nudge) {}

  private Child(Process process, Listener listener) {
    this.process = process;
    this.listener = listener;
    this.vitals = new ResourceUse(process.toHandle());
  }

  /** Keeps a variable that holds this process's own secret from every child. */
  public static void withhold(String variable) {
    WITHHELD.add(variable);
  }

  /**
   * Starts the builder's command in the folder, without repfarm's own variables, which hold tokens.
   *
   * @throws CannotRunHere if this machine cannot start it
   */
  public static Child start(ProcessBuilder builder, Workspace folder, Listener listener) {
    List<String> command = new ArrayList<>(builder.command());
    String program = command.get(0);
    command.forEach(Executables::requirePassable);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("REPFARM_") || WITHHELD.contains(name));
    PlainLocale.impose(builder.environment());
    builder.environment().put("PWD", folder.path().toString());
    try {
      command.set(0, Executables.find(program, folder.path()).toString());
      Child child =
          new Child(
              ChildCleanup.instance()
                  .start(builder.command(command).directory(folder.path().toFile())),
              listener);
      child.readers.add(PIPES.submit(() -> child.read(child.process.getInputStream(), true)));
      child.readers.add(PIPES.submit(() -> child.read(child.process.getErrorStream(), false)));
      return child;
    } catch (IOException e) {
      throw new CannotRunHere("The program '" + program + "' could not be started", e);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // waking cannot fail, and the owner also polls
  private void read(InputStream stream, boolean replies) {
    Lines lines =
        new Lines(
            replies && listener.readsText(),
            line -> {
              if (!replies || !listener.hear(line)) {
                log.add(line);
              }
            });
    byte[] chunk = new byte[1 << 14];
    try (stream) {
      for (int length = stream.read(chunk); length >= 0; length = stream.read(chunk)) {
        printedBytes.addAndGet(length);
        lines.add(chunk, length);
        if (replies && listener.satisfied()) {
          wake();
        }
      }
      lines.finish();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fault = "The model's output could not be read: " + e.getMessage();
    }
    if (replies) {
      process.onExit().thenRun(this::wake);
    }
  }

  private void wake() {
    synchronized (news) {
      news.notifyAll();
    }
  }

  public void send(byte[] bytes) {
    write(
        input -> {
          input.write(bytes);
          input.flush();
        });
  }

  public void closeInput() {
    inputClosed = true;
    write(OutputStream::close);
  }

  /** Whether it can still be given work. */
  public boolean isListening() {
    return !inputClosed && process.isAlive();
  }

  private interface Writing {
    void to(OutputStream input) throws IOException;
  }

  private void write(Writing writing) {
    writes =
        writes.thenRunAsync(
            () -> {
              try {
                writing.to(process.getOutputStream());
              } catch (IOException e) {
                // The child has gone, and how it went says more than a broken pipe.
                wake();
              }
            },
            PIPES);
  }

  /**
   * Waits until the listener is satisfied, or else the child has ended and all that it wrote is
   * read.
   *
   * @return whether the listener is satisfied
   * @throws ReplicationFailed if the child had to be killed for its use of time, output or memory
   */
  public boolean await(Patience patience) {
    long progress = listener.progress();
    long since = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(patience.graceMillis());
    printedBytes.set(0);
    vitals.noteActivity();
    while (!pause()) {
      if (!process.isAlive()) {
        kill();
        return listener.satisfied();
      }
      if (progress != listener.progress()) {
        progress = listener.progress();
        since = System.nanoTime();
        printedBytes.set(0);
        vitals.noteActivity();
      }
      Long limit = patience.limitMillis();
      if (limit != null && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - since) > limit) {
        kill();
        throw ReplicationFailed.overdue(limit, log());
      }
      enforceBounds();
      if (patience.nudge() && !inputClosed && vitals.isIdle()) {
        closeInput();
      }
    }
    return true;
  }

  /** Waits briefly for news, and says whether the listener is satisfied. */
  private boolean pause() {
    try {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      synchronized (news) {
        if (!listener.satisfied() && process.isAlive()) {
          TimeUnit.MILLISECONDS.timedWait(news, POLL_MILLIS);
        }
      }
      return listener.satisfied();
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  private CancellationException cancelled() {
    close();
    Thread.currentThread().interrupt();
    return new CancellationException();
  }

  private void enforceBounds() {
    String cause = fault;
    if (printedBytes.get() > MOST_PRINTED_BYTES) {
      cause =
          "The model printed more than %s MB in one replication, and was stopped. Make it print less."
              .formatted(MOST_PRINTED_BYTES >> 20);
    } else if (vitals.exceedsMemory()) {
      cause = MemoryLimit.exhausted();
    }
    if (cause != null) {
      kill();
      throw new ReplicationFailed(cause, log());
    }
  }

  /** Ends the child and all that it started, and reads what they had still to say. */
  public void kill() {
    close();
    try {
      for (Future<?> reader : readers) {
        reader.get(LAST_WORDS_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      throw cancelled();
    } catch (ExecutionException | TimeoutException e) {
      log.add("(A process that the model started still holds its output open.)");
    }
  }

  /** The exit code of a child that has ended. */
  public int exitCode() {
    return process.exitValue();
  }

  /** Explains a child that ended with its work undone. The hint is for one that did so calmly. */
  public ReplicationFailed endedEarly(String hint) {
    int signal = exitCode() - SIGNALLED;
    if (OUTSIDE_SIGNALS.containsKey(signal)) {
      return new ReplicationFailed(
          "The model's process was ended by "
              + OUTSIDE_SIGNALS.get(signal)
              + (signal == 9 ? ", as when the machine runs out of memory." : "."),
          log(),
          Remedy.RETRY);
    }
    String lastLine = log().substring(log().lastIndexOf('\n') + 1);
    if (lastLine.startsWith("ModuleNotFoundError: ")) {
      // To skip for this would make the result depend on which worker ran what.
      return new ReplicationFailed(
          lastLine
              + ". Install it for this Python on every worker, or list it under the model's files.",
          log(),
          Remedy.NONE);
    }
    String cause =
        CRASH_SIGNALS.containsKey(signal)
            ? "The model's process crashed with " + CRASH_SIGNALS.get(signal) + "."
            : "The model's process exited with code %s.%s"
                .formatted(exitCode(), exitCode() == 0 ? " " + hint : "");
    return new ReplicationFailed(fault == null ? cause : fault, log());
  }

  /** The end of all that it printed besides its replies. */
  public String log() {
    return log.text();
  }

  @Override
  public void close() {
    ChildCleanup.instance().end(process);
    closeInput();
  }
}
