package dev.repfarm.study.space;

import dev.repfarm.protocol.formula.Formula;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ModelKeys;
import dev.repfarm.study.keys.ValueType;
import java.util.List;
import java.util.Map;

/**
 * A space of designs that is too large to list.
 *
 * @param budget the replications to spend on finding finalists
 * @param shared the values of the other parameters
 */
public record Search(
    List<Axis> over, List<Formula> where, long budget, Map<String, Object> shared) {
  public static final long LEAST_BUDGET = 100;
  public static final long MOST_BUDGET = 100_000_000;
  private static final int MOST_PARAMETERS = 100;

  private static final KeyTable KEYS = new KeyTable();
  public static final Key<Field> OVER =
      KEYS.required("over", ValueType.unread(ModelKeys.GRID))
          .help(
              "Give each parameter a list of values or a range, which without a `step` is continuous.");
  public static final Key<List<Formula>> WHERE =
      KEYS.withDefault("where", ValueType.FORMULA.list(), "")
          .help("Rules between parameters, as in `reorder <= 20 * gap`.");
  private static final Key<Long> BUDGET =
      KEYS.withDefault("budget", ValueType.whole(LEAST_BUDGET, MOST_BUDGET), "10_000")
          .help("The replications of the search, before the final selection.");

  public static final ValueType<Search> TYPE = KEYS.section(Search.class, Search::read);

  private static Search read(KeyTable.Given given) {
    Map<String, Field> axes = given.get(OVER).entries();
    if (axes.isEmpty() || axes.size() > MOST_PARAMETERS) {
      throw given
          .get(OVER)
          .fault(
              "Give from 1 to "
                  + MOST_PARAMETERS
                  + " parameters, as in {clerks: {from: 1, to: 9, step: 1}}.");
    }
    return new Search(
        axes.entrySet().stream().map(each -> Axis.read(each.getKey(), each.getValue())).toList(),
        given.get(WHERE),
        given.get(BUDGET),
        Map.of());
  }

  public Search withBudget(long other) {
    return new Search(over, where, other, shared);
  }

  public Search sharing(Map<String, Object> values) {
    return new Search(over, where, budget, values);
  }
}
