package dev.repfarm.protocol.observation;

import java.util.List;

/**
 * What a replication says of itself besides numbers. It travels as the name of an extra column, so
 * it is stored with its replication, however the work was cut, and stays out of the digest. Notes
 * that differ between replications start a new block each time, so keep them alike.
 *
 * @param name the parameter or the output that it is about
 */
public record ModelNote(Kind kind, String name, String detail) {
  private static final String MARK = "note:";
  private static final int LONGEST_TEXT = 200;

  /** The names are a stored format. */
  public enum Kind {
    /** The model did not read the parameter. The detail, if any, is a sentence of advice. */
    UNREAD_PARAMETER,
    /** The detail is a line that looks like a result, and was not read. */
    UNREAD_RESULT,
    /**
     * The detail is a line that gives text, which matters only if the name is that of an output.
     */
    TEXT_RESULT,
    /** The detail is a pattern that matched nothing. */
    UNMATCHED_PATTERN,
    /** The detail is the unit that was printed after the output. */
    UNIT,
    /** The output is neither a number nor a curve. The detail says why, and follows its name. */
    UNUSABLE_OUTPUT,
    /** The name is that of the runtime, with its version. */
    RUNTIME,
    /** The detail is the version of a package. */
    PACKAGE
  }

  public ModelNote {
    name = printable(name);
    detail = printable(detail);
  }

  private static String printable(String text) {
    String brief =
        text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT - 3) + "..." : text;
    return brief.replaceAll("[\\p{Cc}\\p{Cs}]", " ");
  }

  /** The name of the extra column that stands for this note. Its cells are 0. */
  public String column() {
    return MARK + kind + "\t" + name + "\t" + detail;
  }

  public static boolean isNote(String column) {
    return column.startsWith(MARK);
  }

  /** The notes of every replication that has this layout. */
  public static List<ModelNote> in(Layout layout) {
    return layout.extras().stream()
        .filter(ModelNote::isNote)
        .map(column -> column.substring(MARK.length()).split("\t", -1))
        .map(parts -> new ModelNote(Kind.valueOf(parts[0]), parts[1], parts[2]))
        .toList();
  }
}
