package dev.repfarm.study.selection;

import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.presentation.Term;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.text.Figures;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** A selection's part of a result, in words. */
public record SelectionSection(Selection selection) {

  /** How a design has fared. */
  public enum Fate implements Keyword {
    PICKED,
    DROPPED_OUT,
    NOT_PICKED,
    LEADING,
    IN_CONTENTION,
    RULED_OUT,
    NOT_EXAMINED
  }

  /** One design in the contest. */
  public record Entrant(String design, Fate fate) {}

  /** The favourite, then the other contenders, and the rest that were run. */
  public Comparator<DesignResult> ranking() {
    Set<String> contenders = new HashSet<>(selection.contenders());
    String first = selection.favourite() != null ? selection.favourite() : selection.nearest();
    double pick =
        selection.standings().stream()
            .filter(each -> each.design().equals(first))
            .mapToDouble(each -> Known.orNaN(each.mean()))
            .findFirst()
            .orElse(0);
    // Under constraints, the designs of most interest are those next to the pick on either side.
    ToDoubleFunction<DesignResult> distance =
        selection.subjectTo().isEmpty()
            ? design -> goal().badness(design.mean(selection.output()))
            : design -> Math.abs(Known.orNaN(design.mean(selection.output())) - pick);
    return Comparator.comparing((DesignResult design) -> !design.name().equals(first))
        .thenComparing(design -> !contenders.contains(design.name()))
        .thenComparing(design -> design.replications() == 0)
        .thenComparingDouble(distance);
  }

  public Table standings(List<DesignResult> designs) {
    Map<String, Selection.Standing> byDesign = new HashMap<>();
    selection.standings().forEach(standing -> byDesign.put(standing.design(), standing));
    Table.Builder table =
        new Table.Builder(
            "lrrr", "design", "mean used", "gap to the best other design", "dropped after");
    for (DesignResult design : designs) {
      Selection.Standing s = byDesign.get(design.name());
      if (s != null) {
        table.add(
            s.design(),
            Figures.number(Known.orNaN(s.mean())),
            s.low() == null && s.high() == null ? "" : Figures.range(s.low(), s.high()),
            Objects.toString(s.droppedAt(), ""));
      }
    }
    String holds =
        selection.guaranteed()
            ? "; the intervals hold together with probability %s"
                .formatted(Figures.percent(selection.probability()))
            : ", with no guarantee";
    return table.titled(
        "Selection by " + selection.procedure() + (selection.subjectTo().isEmpty() ? holds : ""),
        List.of(
            "These are the figures that the procedure went by. The estimates use every replication and every control, so they differ a little."));
  }

  /** The designs, those that lasted longest first. */
  public List<Entrant> entrants() {
    Set<String> contenders = new HashSet<>(selection.contenders());
    return selection.standings().stream()
        .sorted(
            Comparator.comparingLong(
                    (Selection.Standing s) ->
                        -Objects.requireNonNullElse(s.droppedAt(), Long.MAX_VALUE))
                .thenComparingDouble(s -> goal().badness(s.mean())))
        .map(s -> new Entrant(s.design(), fate(s, contenders.contains(s.design()))))
        .toList();
  }

  public Term method() {
    String text =
        "%s on %s%s, probability %s, first stage %s"
            .formatted(
                selection.procedure(),
                selection.output(),
                selection.delta() == 0 ? "" : ", delta " + Figures.number(selection.delta()),
                Figures.percent(selection.probability()),
                selection.firstStage());
    return new Term(
        "Selection",
        text + (selection.guaranteed() ? "; the guarantee holds" : "; no guarantee"),
        false);
  }

  private Fate fate(Selection.Standing standing, boolean contending) {
    if (standing.design().equals(selection.favourite())) {
      return selection.best() != null ? Fate.PICKED : Fate.LEADING;
    }
    if (standing.droppedAt() != null) {
      return standing.droppedAt() == 0 ? Fate.NOT_EXAMINED : Fate.DROPPED_OUT;
    }
    return selection.best() != null
        ? Fate.NOT_PICKED
        : contending ? Fate.IN_CONTENTION : Fate.RULED_OUT;
  }

  private Goal goal() {
    return Goal.named(selection.goal());
  }
}
