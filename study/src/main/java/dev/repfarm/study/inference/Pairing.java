package dev.repfarm.study.inference;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.study.definition.Compare;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.Comparison;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The differences that a study reports.
 *
 * @param comparison null where there are none
 * @param confidence of each interval by itself, which is higher where they must hold together
 * @param best the design that leads a selection, or -1
 */
public record Pairing(
    List<Pair> pairs, @Nullable Comparison comparison, double confidence, int best) {
  private static final int MOST_FOR_AUTOMATIC_ALL = 10;
  private static final int MOST_FOR_ALL = 100;

  /**
   * Refuses a {@code compare} key that cannot be honoured, and says whether there are differences.
   */
  public static boolean check(Study study, boolean paired) {
    Compare compare = study.get(StudyKeys.COMPARE);
    BadInput.refuseIf(
        compare.pooled() && paired && study.designs().size() > 1,
        "compare.pooled",
        "A pooled variance is for independent designs. Set common_random_numbers to false, or leave 'pooled' out.");
    baseline(study);
    return !of(study, paired, study.question().picksBest() ? 0 : -1).pairs().isEmpty();
  }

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
    Compare compare = study.get(StudyKeys.COMPARE);
    int designs = study.designs().size();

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
      return new Pairing(pairs, null, study.confidence(), best);
    }
    // The data choose the best, so intervals against it hold together only if all pairs' do.
    double intervals = with == Compare.With.BEST ? designs * (designs - 1.0) / 2 : pairs.size();
    String name = with == Compare.With.ALL ? null : study.designName(reference);
    return new Pairing(
        pairs,
        new Comparison(with.keyword(), name, paired, compare.together()),
        compare.together() ? 1 - (1 - study.confidence()) / intervals : study.confidence(),
        best);
  }

  private static Compare.With with(Study study) {
    Compare.With with = study.get(StudyKeys.COMPARE).with();
    int designs = study.designs().size();
    if (with == Compare.With.ALL && designs > MOST_FOR_ALL) {
      throw BadInput.at(
          "compare.with",
          "Every pair of %s is too many; the most is %s designs. Compare with 'best' or 'baseline'."
              .formatted(Figures.count(designs, "design"), MOST_FOR_ALL));
    }
    if (with == Compare.With.BEST && !study.question().picksBest()) {
      throw BadInput.at(
          "compare.with",
          "Only 'select' says which design is best. Add it, or compare with 'all' or 'baseline'.");
    }
    if (with != Compare.With.AUTO) {
      return with;
    }
    if (study.get(StudyKeys.COMPARE).baseline() != null) {
      return Compare.With.BASELINE;
    }
    if (designs <= MOST_FOR_AUTOMATIC_ALL) {
      return Compare.With.ALL;
    }
    return !study.question().picksBest() ? Compare.With.BASELINE : Compare.With.BEST;
  }

  private static int baseline(Study study) {
    String baseline = study.get(StudyKeys.COMPARE).baseline();
    if (baseline == null) {
      return 0;
    }
    List<String> names = study.designNames();
    if (!names.contains(baseline)) {
      throw BadInput.at(
          "compare.baseline",
          "There is no design '" + baseline + "'. " + Spelling.suggest(baseline, names));
    }
    return names.indexOf(baseline);
  }
}
