package dev.repfarm.study.planning;

import dev.repfarm.protocol.task.Sampling.Scheme;
import dev.repfarm.study.definition.FixedSize;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.selection.SchemeTrial;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tries every sampling scheme, and then leads the study's procedure with the best. */
public final class SamplingPilot implements Procedure {
  /** The replications of each scheme: a multiple of every group size that a pilot uses. */
  private static final int FEWEST = 48;

  private static final int MOST = 1536;

  /** Each of the six schemes gets at most this share of a stated count, unless that is too few. */
  private static final int SHARES = 50;

  /** The smallest count for which a pilot leaves enough for the main sample. */
  private static final long SMALLEST_BUDGET = 500;

  /** Makes the procedure that follows, given its scheme and what the pilot cost each design. */
  @FunctionalInterface
  public interface Sequel {
    Procedure after(Scheme scheme, long spent);
  }

  private final Study study;
  private final Sequel sequel;
  private final long budget;
  private final SchemeTrial trial;
  private @Nullable Procedure main;
  private boolean asked;

  SamplingPilot(Study study, Sequel sequel) {
    Long count = study.question() instanceof FixedSize size ? size.replications() : null;
    this.study = study;
    this.sequel = sequel;
    budget = count == null ? study.limits().replications() : count;
    // Made now in any case, so that a study that cannot be done is refused before its pilot.
    Procedure unpiloted = sequel.after(Scheme.INDEPENDENT, 0);
    main = budget < SMALLEST_BUDGET ? unpiloted : null;
    long wanted =
        count == null ? Math.min(SchemeTrial.USUAL, budget / 10) : Math.min(MOST, budget / SHARES);
    trial = new SchemeTrial(study, FEWEST * Math.max(1, Long.highestOneBit(wanted / FEWEST)));
  }

  @Override
  public Step advance(Evidence evidence) {
    int designs = study.designs().size();
    if (main == null) {
      if (!asked) {
        asked = true;
        long expected = study.question() instanceof FixedSize ? budget * designs : 0;
        return new Step.Need(
            "trying the sampling schemes",
            trial.prefixes(),
            List.of(),
            Math.max(expected, 2 * Prefix.total(trial.prefixes())),
            designs);
      }
      main = sequel.after(trial.choose(evidence), trial.costOfADesign());
    }
    Step step = main.advance(evidence);
    if (step instanceof Step.Conclude end) {
      return new Step.Conclude(withPilot(end.findings()), end.reachedGoal());
    }
    return asked ? ((Step.Need) step).afterPilot(trial.prefixes()) : step;
  }

  @Override
  public Findings soFar(Evidence evidence) {
    return main != null
        ? withPilot(main.soFar(evidence))
        : Findings.nothing(study.designs().size()).afterPilot(trial.observed(evidence));
  }

  private Findings withPilot(Findings findings) {
    return asked
        ? trial.reportedIn(findings)
        : findings.warning(
            List.of(
                WarningCode.NO_PILOT.saying(
                    "Sampling is independent, since a pilot for 'sampling: auto' needs at least "
                        + SMALLEST_BUDGET
                        + " replications of each design. Run more, or name a scheme.")));
  }
}
