package dev.repfarm.worker.printed;

import java.util.regex.Pattern;

/** The words by which a line is known to be a log, and no result. */
final class LogWords {
  private static final Pattern OF_THE_PROCESS =
      Pattern.compile(
          "(?i)(.*[ _.-])?(elapsed|wall[ _-]?(clock|time)|(cpu|real|exec(ution)?|computation)[ _-]?time"
              + "|took|eta|progress|pid|version|date|timestamp|started|finished)([ _.-](time|at|s|ms|seconds))?");
  private static final Pattern OF_THE_SETUP =
      Pattern.compile("(?i)(.*[ _.-])?(seed|replication|threads|port)");
  private static final Pattern COUNTER =
      Pattern.compile(
          "(?i)t|ts|time|now|clock|tick|step|i|iter(ation)?|epoch|event|day|gen(eration)?");
  private static final Pattern STAMPED =
      Pattern.compile(
          "(?i)[{\"]|\\[?\\s*\\d[\\d.]*+[-:/\\]\\s]|\\[?(info|debug|trace|warn|warning|notice|note)[\\]:\\s](?!\\s*=)"
              + "|.*\\b(with|using) |.*\\b(msg|level)=[\"\\p{L}]|.*://");
  private static final Pattern NARRATION =
      Pattern.compile(
          "(?i)#|(config|usage|using|reading|writing|wrote|loading|loaded|start(ing)?|running|setting"
              + "|initiali[sz]\\w+|simulating)[:\\s](?!\\s*=|time)");

  private LogWords() {}

  /** Whether it tells of the process, and so differs each time that a replication is run. */
  static boolean isOfTheProcess(String name) {
    return OF_THE_PROCESS.matcher(name).matches();
  }

  /** Whether it only repeats how the program was started. */
  static boolean isOfTheSetup(String name) {
    return OF_THE_SETUP.matcher(name).matches();
  }

  /** Whether it numbers the lines of a trace. */
  static boolean isCounter(String name) {
    return COUNTER.matcher(name).matches();
  }

  /** Whether the line has a logger's time or level, or is a sentence. */
  static boolean isLogged(String line) {
    return STAMPED.matcher(line).lookingAt();
  }

  /** Whether the line is a comment, or opens as if to say what the program is doing. */
  static boolean isNarration(String line) {
    return NARRATION.matcher(line).lookingAt();
  }
}
