package dev.repfarm.worker.compiling;

import dev.repfarm.protocol.task.InvalidModel;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** Shows the compiler's errors as javac does: file and line, message, and the line itself. */
final class CompilerErrors {
  private static final int MOST_SHOWN = 10;
  private static final int LONGEST_LINE = 200;
  private static final int TAB_WIDTH = 8;

  private static final Pattern TWO_CLASSES =
      Pattern.compile(
          "reference to (\\w+) is ambiguous\\s+both \\w+ ([\\w.]+) in [\\w.]+ and \\w+ ([\\w.]+) in ");

  private CompilerErrors() {}

  static void throwAny(List<Diagnostic<? extends JavaFileObject>> diagnostics) {
    List<String> errors =
        diagnostics.stream()
            .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
            .map(CompilerErrors::show)
            .toList();
    if (!errors.isEmpty()) {
      throw InvalidModel.of(
          "The model does not compile.\n"
              + errors.stream().limit(MOST_SHOWN).collect(Collectors.joining("\n"))
              + (errors.size() > MOST_SHOWN
                  ? "\nand " + (errors.size() - MOST_SHOWN) + " more"
                  : ""));
    }
  }

  private static String show(Diagnostic<? extends JavaFileObject> error) {
    String message = withCure(error.getMessage(Locale.ROOT));
    if (!(error.getSource() instanceof SourceFile source) || error.getLineNumber() < 1) {
      return message;
    }
    String place = source.getName() + ":" + error.getLineNumber() + ": " + message;
    String line = withoutTabs(source.line(error.getLineNumber()));
    return line.length() > LONGEST_LINE
        ? place
        : place
            + "\n  "
            + line
            + "\n  "
            + " ".repeat((int) Math.max(0, error.getColumnNumber() - 1))
            + "^";
  }

  /** Two imports with a star can each offer a class of one name, as with Timer. */
  private static String withCure(String message) {
    Matcher classes = TWO_CLASSES.matcher(message);
    if (!classes.lookingAt()) {
      return message;
    }
    int ours = classes.group(3).startsWith("dev.repfarm.") ? 3 : 2;
    return "reference to %s is ambiguous. Add the line 'import %s;' to the imports, or 'import %s;' if you mean that one."
        .formatted(classes.group(1), classes.group(ours), classes.group(5 - ours));
  }

  /** Spaces the line as the compiler counts its columns. */
  private static String withoutTabs(String line) {
    StringBuilder spaced = new StringBuilder();
    line.chars()
        .forEach(
            c ->
                spaced.append(
                    c == '\t'
                        ? " ".repeat(TAB_WIDTH - spaced.length() % TAB_WIDTH)
                        : String.valueOf((char) c)));
    return spaced.toString();
  }
}
