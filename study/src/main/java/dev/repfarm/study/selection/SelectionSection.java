package dev.repfarm.study.selection;

import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.presentation.Fact;
import dev.repfarm.study.presentation.Headline;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.presentation.Term;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** A selection's part of a result, in words. */
public record SelectionSection(Selection selection) {
  private static final int MOST_NAMED = 6;

  /** How a design has fared. */
  public enum Fate implements Keyword {
    PICKED,
    DROPPED_OUT,
    NOT_PICKED,
    LEADING,
    IN_CONTENTION,
    RULED_OUT
  }

  /** One design in the contest. */
  public record Entrant(String design, Fate fate) {}

  public String verdict() {
    String aim =
        (selection.goal().equals("min") ? "lowest" : "highest") + " mean " + selection.output();
    if (selection.best() == null) {
      List<String> contenders = selection.contenders();
      String named =
          contenders.size() > MOST_NAMED
              ? ""
              : contenders.stream().collect(Collectors.joining("', '", ": '", "'"));
      return "No design has been picked"
          + (selection.leader() == null
              ? ""
              : "; '" + selection.leader() + "' has the " + aim + " so far")
          + ". "
          + (contenders.isEmpty()
              ? ""
              : Figures.count(contenders.size(), "design") + " still in contention" + named + ".");
    }
    if (!selection.guaranteed()) {
      return "'%s' had the %s, but there is no guarantee that it is the best: see the warnings."
          .formatted(selection.best(), aim);
    }
    return "'%s' is the best design, with the %s. With probability at least %s, it is the true best or within %s of it."
        .formatted(
            selection.best(),
            aim,
            Figures.percent(selection.probability()),
            Figures.number(selection.delta()));
  }

  public List<Fact> facts(Result result) {
    boolean picked = selection.best() != null;
    boolean sure = picked && selection.guaranteed();
    List<Fact> facts = new ArrayList<>();
    for (DesignResult design : result.designs()) {
      if (design.name().equals(selection.favourite())) {
        facts.addAll(
            Headline.leading(
                sure ? "Best design" : picked ? "Picked" : "Leading so far",
                design,
                selection.output(),
                goal(),
                result));
        facts.add(
            sure
                ? Fact.of(
                    "How sure",
                    "At least " + Figures.percent(selection.probability()),
                    "that it is the best, or within %s of it"
                        .formatted(Figures.number(selection.delta())))
                : Fact.of(
                    "How sure",
                    "No guarantee",
                    picked ? "see the warnings" : "no design has been picked"));
      }
    }
    return facts;
  }

  /** The favourite, then the other contenders, and the rest by their estimates. */
  public Comparator<DesignResult> ranking() {
    Set<String> contenders = new HashSet<>(selection.contenders());
    return Comparator.comparing(
            (DesignResult design) -> !design.name().equals(selection.favourite()))
        .thenComparing(design -> !contenders.contains(design.name()))
        .thenComparingDouble(design -> goal().badness(design.mean(selection.output())));
  }

  public Table standings(List<DesignResult> designs) {
    Map<String, Selection.Standing> byDesign = new HashMap<>();
    selection.standings().forEach(standing -> byDesign.put(standing.design(), standing));
    Table.Builder table =
        new Table.Builder(
            "lrrr", "design", "mean used", "less the best of the others", "dropped after");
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
    return table.titled("Selection by " + selection.procedure() + holds, List.of());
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
        "%s on %s, delta %s, probability %s, first stage %s"
            .formatted(
                selection.procedure(),
                selection.output(),
                Figures.number(selection.delta()),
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
      return Fate.DROPPED_OUT;
    }
    return selection.best() != null
        ? Fate.NOT_PICKED
        : contending ? Fate.IN_CONTENTION : Fate.RULED_OUT;
  }

  private Goal goal() {
    return Goal.named(selection.goal());
  }
}
