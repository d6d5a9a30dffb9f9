package dev.repfarm.coordinator.estimation;

import dev.repfarm.coordinator.result.Comparison;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.coordinator.study.Compare;
import dev.repfarm.coordinator.study.Design;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Spelling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The differences that a study reports.
 *
 * @param comparison null where there are none
 * @param confidence of each interval by itself, which is higher where they must hold together
 */
public record Pairing(List<Pair> pairs, @Nullable Comparison comparison, double confidence) {
  private static final int MOST_FOR_AUTOMATIC_ALL = 10;
  private static final int MOST_FOR_ALL = 100;

  /** Two designs, of which {@code a} is the earlier. */
  public record Pair(int a, int b) {}

  /**
   * Reads the {@code compare} key.
   *
   * @param paired whether the designs share their random numbers
   * @param best the design that leads a selection, or -1
   * @throws BadInput if the key asks for what cannot be done
   */
  public static Pairing of(Study study, boolean paired, int best) {
    Compare compare = study.compare();
    int designs = study.designs().size();
    if (compare.pooled() && paired && designs > 1) {
      throw BadInput.at(
          "compare.pooled",
          "a pooled variance is for independent designs. Set common_random_numbers to false, or"
              + " leave 'pooled' out.");
    }
    Compare.With with = with(study);
    int reference = with == Compare.With.BASELINE ? baseline(study) : best;
    List<Pair> pairs = new ArrayList<>();
    for (int b = 0; b < designs; b++) {
      if (with == Compare.With.ALL) {
        for (int later = b + 1; later < designs; later++) {
          pairs.add(new Pair(b, later));
        }
      } else if (with != Compare.With.NONE && reference >= 0 && b != reference) {
        pairs.add(new Pair(Math.min(b, reference), Math.max(b, reference)));
      }
    }
    if (pairs.isEmpty()) {
      return new Pairing(pairs, null, study.confidence());
    }
    // The data choose the best, so intervals against it hold together only if all pairs' do.
    double intervals = with == Compare.With.BEST ? designs * (designs - 1.0) / 2 : pairs.size();
    String name = with == Compare.With.ALL ? null : study.designs().get(reference).name();
    return new Pairing(
        pairs,
        new Comparison(with.keyword(), name, paired, compare.together()),
        compare.together() ? 1 - (1 - study.confidence()) / intervals : study.confidence());
  }

  private static Compare.With with(Study study) {
    Compare.With with = study.compare().with();
    int designs = study.designs().size();
    if (with == Compare.With.ALL && designs > MOST_FOR_ALL) {
      throw BadInput.at(
          "compare.with",
          "every pair of "
              + Figures.count(designs, "design")
              + " is too many; the most is "
              + MOST_FOR_ALL
              + " designs. Compare with 'best' or 'baseline'.");
    }
    if (with == Compare.With.BEST && study.select() == null) {
      throw BadInput.at(
          "compare.with",
          "only 'select' says which design is best. Add it, or compare with 'all' or 'baseline'.");
    }
    if (with != Compare.With.AUTO) {
      return with;
    }
    if (study.compare().baseline() != null) {
      return Compare.With.BASELINE;
    }
    if (designs <= MOST_FOR_AUTOMATIC_ALL) {
      return Compare.With.ALL;
    }
    return study.select() == null ? Compare.With.BASELINE : Compare.With.BEST;
  }

  private static int baseline(Study study) {
    String baseline = study.compare().baseline();
    if (baseline == null) {
      return 0;
    }
    List<String> names = study.designs().stream().map(Design::name).toList();
    if (!names.contains(baseline)) {
      throw BadInput.at(
          "compare.baseline",
          "there is no design '" + baseline + "'. " + Spelling.suggest(baseline, names));
    }
    return names.indexOf(baseline);
  }
}
