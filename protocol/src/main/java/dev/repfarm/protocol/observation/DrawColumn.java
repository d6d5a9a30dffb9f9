package dev.repfarm.protocol.observation;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** The extra columns in which a Java model tells of its inputs. The names are a stored format. */
public enum DrawColumn {
  /** What to add to a control to centre it. */
  SHIFT("shift:"),
  /** 1 where an input that is no control was not drawn. */
  IDLE("idle:"),
  /** The draws that took one of the input's rare values. */
  RARE_SEEN("rare-seen:"),
  /** The expectation of that. */
  RARE_DUE("rare-due:"),
  /** The draws that were asked for again. */
  REPEATS("repeats:"),
  /** What the quantiles give, where the distribution states something else. */
  TRUE_MEAN("true-mean:"),
  TRUE_VARIANCE("true-variance:"),
  /** A control that weighs an input's deviations by the state of the system. */
  STATE("state:"),

  /** How long after the end of a run its last scheduled event was due. */
  PENDING("pending:");

  private final String mark;

  DrawColumn(String mark) {
    this.mark = mark;
  }

  /** Hands over the input and the number of each extra of this kind. */
  public void each(Layout layout, ObjIntConsumer<String> reader) {
    for (int extra = 0; extra < layout.extras().size(); extra++) {
      String column = layout.extras().get(extra);
      if (column.startsWith(mark)) {
        reader.accept(column.substring(mark.length()), extra);
      }
    }
  }

  public static boolean isState(String column) {
    return column.startsWith(STATE.mark);
  }

  /** Whether a column is of any of these kinds. */
  public static boolean isOne(String column) {
    return Arrays.stream(values()).anyMatch(kind -> column.startsWith(kind.mark));
  }

  /**
   * Whether it is a state control that is centred only in a steady state: the change in a gauge
   * over a row.
   */
  public static boolean isOfEnds(String column) {
    return column.startsWith(STATE.mark + "ends:");
  }
}
