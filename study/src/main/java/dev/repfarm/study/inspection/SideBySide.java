package dev.repfarm.study.inspection;

import dev.repfarm.study.presentation.Focus;
import dev.repfarm.study.presentation.Forest;
import dev.repfarm.study.presentation.Term;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Designs of any studies, each held against the first, in one of the outputs that they share.
 *
 * @param differences null where they share none
 * @param pairing for each of the others, why it is paired with the first or is not
 */
public record SideBySide(
    List<String> outputs,
    @Nullable Forest differences,
    List<Term> pairing,
    List<Circumstance> circumstances,
    List<String> warnings) {

  /** The focus is made once the outputs are known. */
  public static SideBySide of(List<Contrast.Side> sides, Function<List<String>, Focus> focusing) {
    Contrast.Side first = sides.get(0);
    Map<String, Contrast> contrasts = new LinkedHashMap<>();
    sides.stream().skip(1).forEach(side -> contrasts.put(label(side), Contrast.of(side, first)));
    List<Difference> all = new ArrayList<>();
    contrasts.forEach(
        (label, contrast) ->
            contrast.differences().forEach(d -> all.add(d.named(label, label(first)))));
    List<String> outputs = all.stream().map(Difference::output).distinct().toList();
    Forest forest = null;
    if (!outputs.isEmpty()) {
      Focus focus = focusing.apply(outputs);
      List<Double> levels =
          contrasts.values().stream().map(Contrast::confidence).distinct().sorted().toList();
      String holds =
          (contrasts.size() > 1 ? " Each holds singly, not all at once." : "")
              + (levels.size() > 1
                  ? " Some are at a higher confidence, as their studies are."
                  : "");
      forest =
          Forest.of(
              all.stream().filter(d -> d.output().equals(focus.output())).toList(),
              focus,
              label(first),
              levels.get(0),
              holds,
              first.result().labels());
    }
    return new SideBySide(
        outputs,
        forest,
        contrasts.entrySet().stream()
            .map(each -> new Term(each.getKey(), each.getValue().reason(), true))
            .toList(),
        Circumstance.differing(sides),
        contrasts.values().stream()
            .flatMap(each -> each.warnings().stream())
            .map(Warning::message)
            .distinct()
            .toList());
  }

  private static String label(Contrast.Side side) {
    return side.design() + " (#" + side.stored().id() + ")";
  }
}
