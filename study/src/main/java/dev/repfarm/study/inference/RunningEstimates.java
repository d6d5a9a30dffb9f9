package dev.repfarm.study.inference;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.observation.DrawColumn;
import dev.repfarm.study.definition.Companion;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.Feed;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;

/** The findings from the first replications of each design, as more of them come in. */
public final class RunningEstimates {
  /** A live view of more designs leaves out differences from a leader that keeps changing. */
  private static final int MOST_FOR_LIVE_BEST = 500;

  /** Where estimates take a second reading, a live view of more than this waits for growth. */
  private static final long ALWAYS_REREAD = 20_000;

  private final Study study;
  private final Feed feed;
  private final ReplicationFits fits;
  private final Estimator estimator;

  public RunningEstimates(Study study, Feed feed) {
    this.study = study;
    this.feed = feed;
    fits = new ReplicationFits(study, feed);
    estimator = new Estimator(study, fits);
  }

  public ReplicationFits fits() {
    return fits;
  }

  /** The differences to report, given the design that leads a selection or else -1. */
  public Pairing pairing(int best) {
    return Pairing.of(study, feed.series().common(), best);
  }

  /** The findings from as much as has been observed of the replications asked of each design. */
  public Findings soFar(Evidence evidence, long[] asked, int best) {
    long[] counts = feed.observed(evidence, asked);
    boolean hasTails = !study.get(StudyKeys.QUANTILES).isEmpty() || !study.thresholds().isEmpty();
    ControlRegression regression = new ControlRegression(study);
    for (int d = 0; d < counts.length; d++) {
      long held = fits.held(d);
      boolean rereads =
          hasTails
              || feed.controlsSeen().stream().anyMatch(DrawColumn::isState)
              || regression.jackknifes(held / feed.group());
      if (rereads
          && held > ALWAYS_REREAD
          && held < counts[d]
          && counts[d] < Math.min(asked[d], held + held / 4)) {
        counts[d] = held;
      }
    }
    return assemble(evidence, counts, counts.length > MOST_FOR_LIVE_BEST ? -1 : best, false);
  }

  /**
   * The findings from exactly so many replications of each design, which are whole groups.
   *
   * @param best the design that leads a selection, or -1
   * @throws BadInput if the model gave none of the outputs that the study names
   */
  public Findings findings(Evidence evidence, long[] counts, int best) {
    Findings findings = assemble(evidence, counts, best, true);
    // With thousands of designs, the result needs the room that the running estimates take.
    fits.clear();
    return findings;
  }

  private Findings assemble(Evidence evidence, long[] counts, int best, boolean last) {
    Pairing pairing = pairing(best);
    fits.update(evidence, counts, pairing.pairs());
    Cautions cautions = new Cautions(study);
    if (study.question().picksBest()) {
      cautions.passOverShapesBelow(Arrays.stream(counts).max().orElse(0) / 2);
    }
    if (last) {
      feed.requireSources(evidence);
      noteUnknownNames(cautions);
      new RareInputs(study, feed.series())
          .readTo(evidence, counts)
          .warnings(counts)
          .forEach(cautions::add);
    }
    return estimator.findings(feed.prefixes(counts), pairing, cautions);
  }

  /** A program declares nothing, so a misspelt name shows only once it has run. */
  private void noteUnknownNames(Cautions cautions) {
    Set<String> seen = feed.outputsSeen();
    if (!seen.isEmpty() && Collections.disjoint(feed.toReport(seen), seen)) {
      BadInput.requireGiven("outputs", "output", study.outputs(), seen);
    }
    for (String output : study.namedOutputs()) {
      if (!seen.contains(output)) {
        cautions.add(
            WarningCode.UNKNOWN_OUTPUT.saying(
                "No replication gave an output '%s'. %s", output, Spelling.suggest(output, seen)));
      }
    }
    Set<String> controls = feed.controlsSeen();
    for (String control : study.controls().names()) {
      if (!controls.contains(control)
          && !(control.equals(Companion.CONTROL) && study.companion() != null)) {
        cautions.add(
            WarningCode.UNKNOWN_CONTROL.saying(
                "No replication gave a control '%s'. %s",
                control, Spelling.suggest(control, controls)));
      }
    }
  }
}
