package dev.repfarm.study.search;

import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.presentation.Term;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.SearchReport;
import dev.repfarm.study.text.Figures;
import java.util.List;
import java.util.Objects;

/** A search's part of a result, in words. */
public record SearchSection(Result result, SearchReport report) {
  private static final int MOST_ROUNDS = 12;

  public Term method() {
    String space =
        report.space() < 1e15
            ? Figures.whole((long) report.space())
            : Figures.number(report.space());
    return new Term(
        "Search",
        report.listed()
            ? "the space holds only %s, so all went to the selection"
                .formatted(Figures.count(report.tried(), "design"))
            : "%s of %s designs were tried in %s, with %s%s for a budget of %s"
                .formatted(
                    Figures.whole(report.tried()),
                    space,
                    Figures.count(report.rounds().size(), "round"),
                    Figures.count(report.spent(), "replication"),
                    result.steadyState() == null ? "" : ", pilots included,",
                    Figures.whole(report.budget())),
        true);
  }

  /** Some evenly spaced rounds, ending with the last. */
  public Table rounds() {
    String output = Objects.requireNonNull(result.selection()).output();
    Table.Builder table =
        new Table.Builder(
            "rrrrl",
            "round",
            "designs",
            "replications each",
            result.labels().name(output),
            "best design");
    int count = report.rounds().size();
    int stride = Math.max(1, (count + MOST_ROUNDS - 1) / MOST_ROUNDS);
    report.rounds().stream()
        .filter(round -> (count - round.round()) % stride == 0)
        .forEach(
            round ->
                table.add(
                    Integer.toString(round.round()),
                    Integer.toString(round.designs()),
                    Figures.whole(round.replications()),
                    result.labels().units(output).rough(Known.orNaN(round.value())),
                    round.best()));
    return table.titled(
        "How the search closed in",
        List.of(
            "A round's best was chosen for looking best on few replications, so its figure is optimistic."));
  }
}
