package dev.repfarm.cli.terminal;

import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.study.result.State;
import dev.repfarm.study.text.Figures;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** How far a study has come: redrawn in place on a terminal, and a line now and then in a log. */
public final class ProgressBar {
  private static final int CELLS = 20;
  private static final int WIDTH = 79;
  private static final long LOG_EVERY_NANOS = TimeUnit.SECONDS.toNanos(30);

  private final PrintWriter err;
  private final boolean terminal;
  private long logged = System.nanoTime();
  private boolean ended;
  private @Nullable String said;

  public ProgressBar(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  public synchronized void show(StudySummary study) {
    if (ended) {
      return;
    }
    if (terminal) {
      String line = line(study) + " ".repeat(WIDTH);
      err.print("\r" + line.substring(0, WIDTH));
      err.flush();
    } else if (System.nanoTime() - logged > LOG_EVERY_NANOS) {
      logged = System.nanoTime();
      err.println(line(study));
    }
  }

  /** Prints a note on a line of its own, unless it is the one that already stands. */
  public synchronized void say(@Nullable String note) {
    if (note != null && !note.equals(said)) {
      err.println((terminal ? "\r\033[K" : "") + TextTable.printable(note));
    }
    said = note;
  }

  /** Leaves the last state standing on a line of its own. */
  public synchronized void end(StudySummary study) {
    ended = true;
    err.println((terminal ? "\r" + " ".repeat(WIDTH) + "\r" : "") + line(study));
  }

  static String line(StudySummary study) {
    double done =
        study.state() == State.DONE
            ? 1
            : Math.min(
                0.99, study.replications() / (double) Math.max(1, study.expectedReplications()));
    int filled = (int) (done * CELLS);
    Double left = study.secondsLeft();
    String outlook =
        study.state() != State.RUNNING
            ? study.state().keyword() + " after " + duration(study.seconds())
            : (left == null ? "" : duration(left) + " left, ") + TextTable.printable(study.stage());
    return "[%s%s] %s%% %s%s"
        .formatted(
            "#".repeat(filled),
            "-".repeat(CELLS - filled),
            (int) (100 * done),
            Figures.count(study.replications(), "replication"),
            outlook.isEmpty() ? "" : ", " + outlook);
  }

  static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 10) {
      return Math.round(10 * seconds) / 10.0 + " s";
    }
    if (whole < 100) {
      return whole + " s";
    }
    return whole < 3600
        ? Math.round(seconds / 60) + " min"
        : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }
}
