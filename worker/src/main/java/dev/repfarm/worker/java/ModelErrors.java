package dev.repfarm.worker.java;

import dev.repfarm.protocol.task.InvalidModel;
import java.util.Arrays;
import java.util.List;

/** Explains what a model threw, in terms of its author's own code. */
final class ModelErrors {
  private static final int MOST_FRAMES = 20;
  private static final int MOST_CAUSES = 5;
  private static final List<String> NOT_THE_AUTHORS =
      List.of("dev.repfarm.model.", GivenParameters.class.getName(), "java.", "jdk.", "sun.");

  private ModelErrors() {}

  /** What went wrong, and at which line of the model. */
  static String cause(Throwable thrown) {
    Throwable fault =
        thrown instanceof ExceptionInInitializerError && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    StackTraceElement[] frames = fault.getStackTrace();
    boolean ours =
        fault instanceof InvalidModel
            || ((fault instanceof IllegalArgumentException
                    || fault instanceof IllegalStateException)
                && frames.length > 0
                && frames[0].getClassName().startsWith("dev.repfarm."));
    String what = ours ? String.valueOf(fault.getMessage()) : fault.toString();
    return authorsFrames(fault).stream()
        .filter(frame -> frame.getFileName() != null)
        .findFirst()
        .map(frame -> what + " (at " + frame.getFileName() + ":" + frame.getLineNumber() + ")")
        .orElse(what);
  }

  /** The stack trace, without the frames of the kernel and of what called it. */
  static String log(Throwable thrown) {
    StringBuilder log = new StringBuilder();
    Throwable link = thrown;
    for (int depth = 0; link != null && depth < MOST_CAUSES; depth++, link = link.getCause()) {
      List<StackTraceElement> frames = authorsFrames(link);
      if (depth > 0 || !frames.isEmpty()) {
        log.append(depth > 0 ? "Caused by: " : "").append(link).append('\n');
        frames.forEach(frame -> log.append("\tat ").append(frame).append('\n'));
      }
    }
    return log.toString();
  }

  private static List<StackTraceElement> authorsFrames(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .takeWhile(frame -> !frame.getClassName().equals(JavaSimulator.class.getName()))
        .filter(frame -> NOT_THE_AUTHORS.stream().noneMatch(frame.getClassName()::startsWith))
        .limit(MOST_FRAMES)
        .toList();
  }
}
