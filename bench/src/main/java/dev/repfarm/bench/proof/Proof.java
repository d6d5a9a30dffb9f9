package dev.repfarm.bench.proof;

import dev.repfarm.bench.cases.Case;
import dev.repfarm.bench.cases.Section;
import dev.repfarm.bench.decisions.CheapestCases;
import dev.repfarm.bench.decisions.ConstraintCases;
import dev.repfarm.bench.decisions.SearchCases;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints the tables of {@code docs/validation.md}. */
@Command(
    name = "proof",
    description =
        "Coverage and correct selection of every method, against known truths. Exits with 1 if a"
            + " target is missed.")
public final class Proof implements Callable<Integer> {
  @Option(
      names = "--only",
      paramLabel = "TEXT",
      description = "Run the sections and cases whose names contain this. May be repeated.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "For every case, in place of its own number.")
  private @Nullable Integer repeats;

  private static List<Section> sections() {
    List<Section> sections = new ArrayList<>();
    sections.addAll(List.of(TrapCases.section(), EverydayCases.section(), LaterCases.section()));
    sections.addAll(OneDesignCases.sections());
    sections.addAll(SeveralDesignsCases.sections());
    sections.addAll(
        List.of(ConstraintCases.section(), CheapestCases.section(), SearchCases.section()));
    sections.addAll(SteadyStateCases.sections());
    sections.add(StateCases.section());
    return sections;
  }

  @Override
  public Integer call() {
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    List<Section> chosen =
        sections().stream()
            .map(this::chosen)
            .filter(section -> !section.cases().isEmpty())
            .toList();
    if (chosen.isEmpty() || (repeats != null && repeats < 2)) {
      System.err.println(
          chosen.isEmpty()
              ? "No section or case matches " + only + "."
              : "--repeats must be 2 or more.");
      return 2;
    }
    boolean missed = false;

    for (Section section : chosen) {
      long start = System.nanoTime();
      out.println(
          "## %s\n\n%s\n\n%s"
              .formatted(section.title(), section.introduction().strip(), Row.HEADER));
      for (Case each : section.cases()) {
        String name = each.name();
        for (Row row : SeededRepeats.measure(each, repeats == null ? each.repeats() : repeats)) {
          out.println(row.markdown(name));
          name = "";
          missed |= row.fails();
        }
      }
      out.println();
      System.err.printf(
          Locale.ROOT, "%s: %.0f s%n", section.title(), (System.nanoTime() - start) / 1e9);
    }
    return missed ? 1 : 0;
  }

  private Section chosen(Section section) {
    List<Case> cases =
        section.cases().stream()
            .filter(each -> matches(section.title()) || matches(each.name()))
            .toList();
    return new Section(section.title(), section.introduction(), cases);
  }

  private boolean matches(String name) {
    return only.isEmpty()
        || only.stream()
            .anyMatch(
                text -> name.toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT)));
  }
}
