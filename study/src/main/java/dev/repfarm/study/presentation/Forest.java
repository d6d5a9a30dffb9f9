package dev.repfarm.study.presentation;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.result.Comparison;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Saving;
import dev.repfarm.study.text.Bounded;
import dev.repfarm.study.text.Figures;
import dev.repfarm.study.wording.Labels;
import dev.repfarm.study.wording.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The differences in one output, each read against zero.
 *
 * @param scale by what the axis multiplies a figure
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
    double scale,
    @Nullable String reference,
    boolean choosable,
    double confidence,
    List<Row> rows,
    List<Count> counts,
    @Nullable String warning,
    List<String> notes) {

  private static final int MOST_AFRESH = 30;

  /** One design less another; {@code label} is its reading in words. */
  public record Row(
      String design,
      String against,
      @Nullable Double mean,
      @Nullable Double low,
      @Nullable Double high,
      Reading reading,
      String label,
      String pairing,
      @JsonIgnore String figure,
      @JsonIgnore String interval)
      implements Bounded {
    @Override
    public String text() {
      return figure;
    }

    @Override
    public String range() {
      return interval;
    }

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
      String holds,
      Labels labels) {
    String name = labels.inSentence(focus.output());
    Units units = labels.units(focus.output());
    List<Row> rows = differences.stream().map(each -> row(each, focus, units)).toList();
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
        "Differences in " + name,
        about,
        "Difference in "
            + name
            + (units.unit().isEmpty()
                ? ""
                : ", in " + (units.isPercent() ? "points" : units.unit()))
            + side,
        units.scale(),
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
    return of(result, asked, null);
  }

  /**
   * The same, against any design.
   *
   * @param afresh works out one design less another where the result lacks that; null if it cannot
   *     be done
   */
  public static Forest of(
      Result result, Focus asked, @Nullable BiFunction<String, String, List<Difference>> afresh) {
    Focus focus = asked.under(result);
    Comparison comparison =
        Objects.requireNonNullElse(result.comparison(), new Comparison("none", null, false, false));
    List<Difference> all =
        result.differences().stream().filter(each -> each.output().equals(focus.output())).toList();
    String reference = reference(result, focus, comparison.reference(), afresh != null);
    Goal goal = Objects.requireNonNullElse(focus.goal(), Goal.MIN);
    if (afresh != null
        && reference != null
        && comparison.reference() != null
        && !reference.equals(comparison.reference())) {
      return ofFresh(result, focus, reference, afresh);
    }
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
    Forest plain = of(shown, focus, reference, result.confidence(), holds, result.labels());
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
    return plain.annotated(
        comparison.reference() == null || afresh != null, misses >= 1 ? warning : null, notes);
  }

  private Forest annotated(boolean mayChoose, @Nullable String newWarning, List<String> newNotes) {
    return new Forest(
        focus,
        title,
        about,
        axis,
        scale,
        reference,
        mayChoose,
        confidence,
        rows,
        counts,
        newWarning,
        newNotes);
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

  /** Against one reference, the design alone. */
  public String nameOf(Row row) {
    return reference == null ? row.name() : row.design();
  }

  public Table table(int most) {
    Table.Builder table =
        new Table.Builder(
            "lrrlr",
            reference == null ? "designs" : "design",
            "difference",
            Table.intervalHeading(confidence),
            reference == null ? "the first is" : "it is",
            "pairing saved");
    List<Row> shown = closest(most);
    shown.forEach(
        row -> table.add(nameOf(row), row.text(), row.range(), row.label(), row.pairing()));
    List<String> all = new ArrayList<>(List.of(about));
    all.addAll(notes);
    all.addAll(Table.cutShort("smallest", shown.size(), rows.size(), "difference"));
    return table.titled(title, all);
  }

  private static Row row(Difference d, Focus focus, Units units) {
    Reading reading = Reading.of(d, focus);
    String pairing = SavingsText.factor(d.savings(), Saving.COMMON_NUMBERS);
    return new Row(
        d.a(),
        d.b(),
        d.mean(),
        d.low(),
        d.high(),
        reading,
        reading.label,
        pairing,
        units.gap(d),
        units.gapRange(d));
  }

  /**
   * A result of many designs compares each with one alone, so the nearest to another are worked out
   * when asked for.
   */
  private static Forest ofFresh(
      Result result,
      Focus focus,
      String reference,
      BiFunction<String, String, List<Difference>> afresh) {
    double level = Known.orNaN(result.design(reference).orElseThrow().mean(focus.output()));
    List<DesignResult> others =
        result.designs().stream()
            .filter(
                design ->
                    !design.name().equals(reference)
                        && design.mean(focus.output()) != null
                        && design.replications() > 0)
            .toList();
    List<Difference> nearest =
        others.stream()
            .sorted(
                Comparator.comparingDouble(
                    design -> Math.abs(Known.orNaN(design.mean(focus.output())) - level)))
            .limit(MOST_AFRESH)
            .flatMap(design -> afresh.apply(design.name(), reference).stream())
            .filter(each -> each.output().equals(focus.output()))
            .sorted(
                Comparator.comparingDouble(
                    each ->
                        Objects.requireNonNullElse(focus.goal(), Goal.MIN).badness(each.mean())))
            .toList();
    Forest plain =
        of(
            nearest,
            focus,
            reference,
            result.confidence(),
            " Each holds singly, not all at once.",
            result.labels());
    String note =
        (nearest.size() < others.size()
                ? "These are the %s of %s that lie nearest to it. "
                    .formatted(nearest.size(), Figures.count(others.size(), "other design"))
                : "")
            + "They are measured in pairs and without controls, so they need not equal the gaps between the means. A leader was chosen for looking best, so its lead may be slightly optimistic.";
    return plain.annotated(true, null, List.of(note));
  }

  /**
   * The one that was asked for, or else the leader. {@code own} is the one that the result compares
   * all others with, if any.
   */
  private static @Nullable String reference(
      Result result, Focus focus, @Nullable String own, boolean free) {
    if (own != null && (!free || focus.everyPair())) {
      return own;
    }
    if (focus.everyPair() || result.design(focus.against()).isPresent()) {
      return focus.everyPair() ? null : focus.against();
    }
    String first = result.designs().isEmpty() ? null : result.designs().get(0).name();
    String picked = result.selection() == null ? null : result.selection().favourite();
    if (picked != null || (own != null && !own.equals(first))) {
      return own != null ? own : picked;
    }
    if (focus.goal() == null && result.designs().size() <= 4) {
      return own;
    }
    return Headline.leader(
            result.designs(), focus.output(), Objects.requireNonNullElse(focus.goal(), Goal.MIN))
        .map(DesignResult::name)
        .orElse(own);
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
