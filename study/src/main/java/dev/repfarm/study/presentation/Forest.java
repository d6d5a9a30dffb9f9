package dev.repfarm.study.presentation;

import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.result.Bounded;
import dev.repfarm.study.result.Comparison;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Saving;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The differences in one output, each read against zero.
 *
 * @param reference the design subtracted in every row, if there is one
 * @param choosable whether another reference could be asked for
 * @param counts how many rows read each way
 * @param warning what would mislead a reader who takes the rows at face value, or null
 */
public record Forest(
    Focus focus,
    String title,
    String about,
    String axis,
    @Nullable String reference,
    boolean choosable,
    double confidence,
    List<Row> rows,
    List<Count> counts,
    @Nullable String warning,
    List<String> notes) {

  /** One design less another; {@code label} is its reading in words. */
  public record Row(
      String design,
      String against,
      @Nullable Double mean,
      @Nullable Double low,
      @Nullable Double high,
      Reading reading,
      String label,
      String pairing)
      implements Bounded {
    public String name() {
      return design + " − " + against;
    }
  }

  /** The rows that read one way. */
  public record Count(Reading reading, String text, String meaning) {}

  /**
   * Differences that belong to no one result, as between studies. {@code holds} says how they hold.
   */
  public static Forest of(
      List<Difference> differences,
      Focus focus,
      @Nullable String reference,
      double confidence,
      String holds) {
    List<Row> rows = differences.stream().map(each -> row(each, focus)).toList();
    List<Count> counts = new ArrayList<>();
    for (Reading reading : Reading.values()) {
      long count = rows.stream().filter(row -> row.reading() == reading).count();
      if (count > 0) {
        counts.add(
            new Count(
                reading,
                Figures.whole(count) + " " + reading.label.toLowerCase(Locale.ROOT),
                reading.meaning));
      }
    }
    String about =
        (reference == null
                ? "The first design's mean less the second's"
                : "Each design's mean less that of '" + reference + "'")
            + ", with its "
            + Table.intervalHeading(confidence)
            + "."
            + holds;
    String side =
        focus.goal() == null
            ? ""
            : focus.goal() == Goal.MIN ? " (left is better)" : " (right is better)";
    return new Forest(
        focus,
        "Differences in " + focus.output(),
        about,
        "Difference in " + focus.output() + side,
        reference,
        false,
        confidence,
        rows,
        counts,
        null,
        List.of());
  }

  /** A result's differences: every pair, or each design against one, the most promising first. */
  public static Forest of(Result result, Focus asked) {
    Focus focus = asked.under(result.selection());
    Comparison comparison =
        Objects.requireNonNullElse(result.comparison(), new Comparison("none", null, false, false));
    List<Difference> all =
        result.differences().stream().filter(each -> each.output().equals(focus.output())).toList();
    String reference =
        comparison.reference() != null ? comparison.reference() : reference(result, focus);
    Goal goal = Objects.requireNonNullElse(focus.goal(), Goal.MIN);
    List<Difference> shown =
        reference == null
            ? all
            : all.stream()
                .filter(each -> each.involves(reference))
                .map(each -> each.against(reference))
                .sorted(Comparator.comparingDouble(each -> goal.badness(each.mean())))
                .toList();
    String holds =
        all.size() < 2
            ? ""
            : comparison.together()
                ? " The intervals hold all at once."
                : " Each holds singly, not all at once.";
    Forest plain = of(shown, focus, reference, result.confidence(), holds);
    double misses = comparison.together() ? 0 : all.size() * (1 - result.confidence());
    String warning =
        "Of %s, about %s will miss by chance, and those at either end of the list are the likeliest to. %sFor intervals that all hold at once, set compare.together."
            .formatted(
                Figures.count(all.size(), "interval"),
                Figures.whole(Math.round(misses)),
                result.selection() == null
                    ? "To name a winner, ask the study to pick the best. "
                    : "");
    List<String> notes =
        comparison.paired() && differFromGaps(result, shown)
            ? List.of(
                "Each difference is measured on the replications that both designs share, so it need not equal the gap between their means.")
            : List.of();
    return new Forest(
        focus,
        plain.title,
        plain.about,
        plain.axis,
        reference,
        comparison.reference() == null,
        result.confidence(),
        plain.rows,
        plain.counts,
        misses >= 1 ? warning : null,
        notes);
  }

  /** At most so many rows; of more, the closest calls. */
  public List<Row> closest(int most) {
    return rows.size() <= most
        ? rows
        : rows.stream()
            .sorted(Comparator.comparingDouble(row -> Math.abs(Goal.MIN.badness(row.mean()))))
            .limit(most)
            .toList();
  }

  public Table table(int most) {
    Table.Builder table =
        new Table.Builder(
            "lrrlr",
            "designs",
            "difference",
            Table.intervalHeading(confidence),
            "the first is",
            "pairing saved");
    List<Row> shown = closest(most);
    shown.forEach(
        row -> table.add(row.name(), row.text(), row.range(), row.label(), row.pairing()));
    List<String> all = new ArrayList<>(List.of(about));
    all.addAll(notes);
    all.addAll(Table.cutShort("smallest", shown.size(), rows.size(), "difference"));
    return table.titled(title, all);
  }

  private static Row row(Difference d, Focus focus) {
    Reading reading = Reading.of(d, focus);
    String pairing =
        d.savings().stream()
            .filter(saving -> saving.technique().equals(Saving.COMMON_NUMBERS))
            .map(saving -> SavingsText.factor(saving.factor()))
            .findFirst()
            .orElse("");
    return new Row(d.a(), d.b(), d.mean(), d.low(), d.high(), reading, reading.label, pairing);
  }

  private static @Nullable String reference(Result result, Focus focus) {
    List<String> names = result.designs().stream().map(DesignResult::name).toList();
    String picked = result.selection() == null ? null : result.selection().favourite();
    if (focus.everyPair() || (focus.against() != null && names.contains(focus.against()))) {
      return focus.everyPair() ? null : focus.against();
    }
    if (picked != null || focus.goal() == null) {
      return picked != null ? picked : names.size() > 4 ? names.get(0) : null;
    }
    return Headline.leader(result.designs(), focus.output(), focus.goal())
        .map(DesignResult::name)
        .orElse(null);
  }

  private static boolean differFromGaps(Result result, List<Difference> differences) {
    Map<String, DesignResult> designs =
        result.designs().stream().collect(Collectors.toMap(DesignResult::name, design -> design));
    return differences.stream()
        .anyMatch(
            each -> {
              Double a = Objects.requireNonNull(designs.get(each.a())).mean(each.output());
              Double b = Objects.requireNonNull(designs.get(each.b())).mean(each.output());
              return Math.abs(Known.orNaN(a) - Known.orNaN(b) - Known.orNaN(each.mean()))
                  > (Known.orNaN(each.high()) - Known.orNaN(each.low())) / 4;
            });
  }
}
