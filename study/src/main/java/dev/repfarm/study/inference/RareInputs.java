package dev.repfarm.study.inference;

import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.FixedSize;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.Exposure;
import dev.repfarm.study.text.Figures;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Holds the replications of a model that ends against what its inputs say can happen. */
public final class RareInputs {
  /** The hits that a procedure goes on for, and those below which a result is in doubt. */
  public static final int WANTED = 10;

  private static final int NEEDED = 3;

  /** How long to wait for an input that no design has drawn, and for one that another has. */
  private static final int PATIENCE = 300;

  private static final int PATIENCE_WHERE_OTHERS_DRAW = 100;
  private static final int PATIENCE_FOR_SIDES = 2000;

  private final Study study;
  private final Series series;
  private final Exposure[] designs;
  private final Map<String, Boolean> drawnElsewhere = new HashMap<>();

  public RareInputs(Study study, Series series) {
    this.study = study;
    this.series = series;
    designs = new Exposure[study.designs().size()];
    Arrays.setAll(designs, d -> new Exposure());
  }

  /** Takes in so many replications of each design, which are no fewer than before. */
  public RareInputs readTo(Evidence evidence, long[] counts) {
    drawnElsewhere.clear();
    for (int d = 0; evidence.showsDraws() && d < designs.length; d++) {
      designs[d].readTo(evidence, series, d, counts[d]);
    }
    return this;
  }

  /** The count that a design should go on to. What the limit puts out of reach is not pursued. */
  public long wanted(int design, long count, long limit) {
    return designs[design].lacks(WANTED).stream()
        .filter(lack -> enough(lack, count, NEEDED) <= limit || lack.seen() > 0)
        .mapToLong(lack -> Math.min(limit, enough(lack, count, WANTED)))
        .reduce(count, Math::max);
  }

  /** The one warning about all that these counts have not met, or none. */
  List<Warning> warnings(long[] counts) {
    Exposure.Lack worst = null;
    int design = 0;
    long enough = 0;
    for (int d = 0; d < designs.length; d++) {
      for (Exposure.Lack lack : designs[d].lacks(NEEDED)) {
        long wanted = enough(lack, counts[d], WANTED);
        if (wanted > Math.max(enough, counts[d])) {
          worst = lack;
          design = d;
          enough = wanted;
        }
      }
    }
    if (worst == null) {
      return List.of();
    }
    String cure =
        "About %s of each design would do%s."
            .formatted(
                Figures.count(enough, "replication"),
                study.question() instanceof FixedSize
                    ? ""
                    : "; see that limits.replications allows that");
    return List.of(
        warning(study, design, worst, "In " + Figures.count(counts[design], "replication"), cure));
  }

  /** The warning, given the size of the sample and the cure in words. */
  public static Warning warning(
      Study study, int design, Exposure.Lack lack, String size, String cure) {
    String what =
        switch (lack.kind()) {
          case RARE_VALUES ->
              "took its rare values %s, where about %s were due"
                  .formatted(Figures.count(lack.seen(), "time"), Figures.number(lack.expected()));
          case SELDOM_DRAWN -> "was drawn only about " + Figures.count(lack.seen(), "time");
          case NEVER_DRAWN -> "was never drawn";
          case ONE_SIDED -> "stayed on one side of its mean";
        };
    return WarningCode.RARE_INPUT.saying(
        "%s, the input %s %s. The sample may not show what it does, so the estimates may be far out. %s",
        size, Cautions.place(study, design, lack.input()), what, cure);
  }

  private long enough(Exposure.Lack lack, long count, int hits) {
    return switch (lack.kind()) {
      case NEVER_DRAWN ->
          drawnElsewhere.computeIfAbsent(lack.input(), this::isDrawn)
              ? PATIENCE_WHERE_OTHERS_DRAW
              : PATIENCE;
      case ONE_SIDED -> Math.min(PATIENCE_FOR_SIDES, WANTED * count);
      case RARE_VALUES, SELDOM_DRAWN ->
          (long) Math.ceil((double) count * lack.growthFor(hits) - 1e-3);
    };
  }

  private boolean isDrawn(String input) {
    return Arrays.stream(designs).anyMatch(design -> design.rowsWith(input) >= WANTED);
  }
}
