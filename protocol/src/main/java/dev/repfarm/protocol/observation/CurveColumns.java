package dev.repfarm.protocol.observation;

import dev.repfarm.protocol.json.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * The extra columns that hold one curve, a point in each, in the order of time. Only the first
 * column carries the curve's name. The values are in a replication's first row, with NaN for one
 * that is missing. This is a stored format.
 *
 * @param firstExtra the place of its first point among the layout's extras
 */
public record CurveColumns(String name, int firstExtra, List<Double> times) {
  /** Of one curve, and of all the times at which a design's replications give it. */
  public static final int MOST_POINTS = 10_000;

  private static final String FIRST = "curve:";
  private static final String NEXT = "at:";

  /** The names of the columns for a curve with these times. */
  public static List<String> names(String name, Collection<Double> times) {
    List<String> names = new ArrayList<>();
    for (double time : times) {
      String at = time == (int) time ? Integer.toString((int) time) : Json.write(time);
      names.add(names.isEmpty() ? FIRST + at + ":" + name : NEXT + at);
    }
    return names;
  }

  public static List<CurveColumns> in(Layout layout) {
    List<CurveColumns> curves = new ArrayList<>();
    for (int extra = 0; extra < layout.extras().size(); extra++) {
      String column = layout.extras().get(extra);
      if (column.startsWith(FIRST)) {
        curves.add(new CurveColumns(column.split(":", 3)[2], extra, new ArrayList<>()));
      }
      if (column.startsWith(FIRST) || column.startsWith(NEXT)) {
        curves.get(curves.size() - 1).times.add(Double.valueOf(column.split(":", 3)[1]));
      }
    }
    return curves;
  }
}
