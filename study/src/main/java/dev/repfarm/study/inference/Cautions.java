package dev.repfarm.study.inference;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.stats.estimation.Skew;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Saving;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Gathers what weakens a study's estimates into one warning of each kind. */
public final class Cautions {
  public static final int FEW_BATCHES = 12;
  static final int FEWEST_GROUPS = 10;
  private static final int MOST_NAMED = 3;

  /** The skewness of a mean of five rare events. Past it, lengthening an interval may not do. */
  private static final double MOST_SKEWNESS = 0.447;

  private static final double SKEW_LEVEL = 0.001;

  /** A technique is said to have hurt when it left the variance this much larger. */
  private static final double CLEAR_HARM = 0.9;

  private final Study study;

  /** Batches and cycles have tests of their own. */
  private final boolean onShapeAndHarm;

  private final Map<Caution, List<String>> named = new EnumMap<>(Caution.class);
  private final Map<Caution, Integer> counts = new EnumMap<>(Caution.class);
  private final Map<String, Warning> others = new LinkedHashMap<>();

  /** The skew of a smaller sample is passed over: it is that of a design which was dropped. */
  private long fewestForShape;

  public Cautions(Study study) {
    this.study = study;
    onShapeAndHarm = !study.cutsRuns();
  }

  /** An output or a control as messages name it, with its design where there are several. */
  public static String place(Study study, int design, String name) {
    return "'" + name + "'" + in(study, design);
  }

  /** An output of a difference, as messages name it. */
  public static String place(String output, String a, String b) {
    return "'%s' of '%s' less '%s'".formatted(output, a, b);
  }

  /** Keeps the first warning of each code. */
  public void add(Warning warning) {
    others.putIfAbsent(warning.code(), warning);
  }

  public void noteIf(boolean present, Caution caution, String place) {
    if (present && counts.merge(caution, 1, Integer::sum) <= MOST_NAMED) {
      named.computeIfAbsent(caution, unused -> new ArrayList<>()).add(place);
    }
  }

  void passOverShapesBelow(long replications) {
    fewestForShape = replications;
  }

  void examine(int design, Fit fit, Map<String, Estimate> estimates, Sampling sampling) {
    noteIf(
        fit.skipped() > 0,
        study.steadyState() == null ? Caution.SKIPPED : Caution.SKIPPED_RUNS,
        fit.skipped() + " of " + fit.replications() + in(study, design));
    Caution offCentre =
        study.steadyState() != null ? Caution.OFF_CENTRE_IN_LONG_RUNS : Caution.OFF_CENTRE;
    fit.offCentre().forEach(control -> noteIf(true, offCentre, place(study, design, control)));
    fit.measures()
        .forEach(
            (output, measure) -> {
              if (study.derived().fixes(output)) {
                return;
              }
              String place = place(study, design, output);
              long missing = measure.support().missing();
              if (study.steadyState() != null && measure.observations() == 0) {
                noteIf(true, Caution.UNRECORDED, place);
              } else if (study.cutsRuns()) {
                noteIf(missing > 0, Caution.EMPTY_BATCHES, place);
              } else {
                noteIf(
                    missing > fit.skipped(),
                    Caution.MISSING,
                    place + " (" + missing + " of " + fit.replications() + ")");
              }
              examineCounts(
                  place,
                  fit.perValue().getOrDefault(output, 0.0),
                  Objects.requireNonNull(estimates.get(output)));
              boolean one = onShapeAndHarm && measure.observations() == 1;
              noteIf(one, Caution.ONE, place);
              noteIf(!one && measure.isConstant(), Caution.CONSTANT, place);
              if (onShapeAndHarm && measure.observations() > 1 && !measure.isConstant()) {
                noteIf(
                    sampling.group() > 1 && measure.observations() < FEWEST_GROUPS,
                    Caution.FEW_GROUPS,
                    place);
                examineShape(place, measure);
                Objects.requireNonNull(estimates.get(output))
                    .savings()
                    .forEach(saving -> examineHarm(place, measure, saving));
              }
            });
  }

  void examine(Difference difference, Measure measure) {
    if (onShapeAndHarm && !study.derived().fixes(difference.output())) {
      String place = place(difference.output(), difference.a(), difference.b());
      examineShape(place, measure);
      difference.savings().stream()
          .filter(saving -> saving.technique().equals(Saving.COMMON_NUMBERS))
          .forEach(saving -> examineHarm(place, measure, saving));
    }
  }

  void examine(Pairing.Pair pair, Fit difference, Fit first) {
    noteIf(
        onShapeAndHarm
            && !difference.measures().isEmpty()
            && difference.measures().values().stream()
                .allMatch(gap -> gap.isConstant() && gap.best().mean() == 0)
            && !first.measures().values().stream().allMatch(Measure::isConstant),
        Caution.IDENTICAL,
        "'" + study.designName(pair.a()) + "' and '" + study.designName(pair.b()) + "'");
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (others.containsKey(WarningCode.RARE_INPUT.keyword())) {
      // That is why its control looks off centre.
      named.remove(Caution.OFF_CENTRE);
      named.remove(Caution.OFF_CENTRE_IN_LONG_RUNS);
    }
    named.forEach(
        (caution, places) -> {
          int more = counts.getOrDefault(caution, 0) - places.size();
          warnings.add(
              caution.about(
                  String.join(", ", places) + (more > 0 ? " and " + more + " more" : ""), study));
        });
    warnings.addAll(others.values());
    return warnings;
  }

  private void examineCounts(String place, double gap, Estimate estimate) {
    double mean = Known.orNaN(estimate.mean());
    double width = Known.orNaN(estimate.high()) - Known.orNaN(estimate.low());
    if (Math.abs(gap) > Math.max(width, 1e-9 * Math.abs(mean))) {
      noteIf(
          true,
          Caution.UNEQUAL_COUNTS,
          "%s is %s by replication but about %s by value"
              .formatted(place, Figures.number(mean), Figures.number(mean + gap)));
    }
  }

  private void examineShape(String place, Measure measure) {
    double ofMean = measure.skew().ofMean();
    long k = measure.observations();
    noteIf(
        measure.support().replications() >= fewestForShape
            && Math.abs(ofMean) > MOST_SKEWNESS
            && Skew.isSignificant(ofMean * Math.sqrt((double) k), k, SKEW_LEVEL),
        Caution.SKEWED,
        place);
  }

  private void examineHarm(String place, Measure measure, Saving saving) {
    Double factor = saving.factor();
    if (factor == null) {
      return;
    }
    // The factor of a technique that does nothing wanders by about the root of 2/k.
    double chance =
        saving.technique().equals(Savings.CONTROLS)
            ? 0
            : 2.5 * Math.sqrt(2.0 / (double) measure.observations());
    if (saving.technique().equals(Sampling.Scheme.ANTITHETIC.keyword())) {
      noteIf(factor < 1, Caution.POSITIVE, place);
    } else if (factor < Math.min(CLEAR_HARM, 1 / (1 + chance))) {
      noteIf(
          true,
          Caution.HURT,
          saving.technique() + " by " + Math.round(100 / factor - 100) + "% for " + place);
    }
  }

  private static String in(Study study, int design) {
    return study.designs().size() == 1 ? "" : " in '" + study.designName(design) + "'";
  }
}
