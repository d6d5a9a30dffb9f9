package dev.repfarm.coordinator.estimation;

import dev.repfarm.coordinator.result.Difference;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Saving;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.stats.estimation.Skew;
import dev.repfarm.worker.task.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Gathers what weakens a study's estimates into one warning of each kind. */
final class Cautions {
  private static final int MOST_NAMED = 3;
  private static final int FEWEST_GROUPS = 10;

  /** The skewness of a mean of ten rare events. Past it a t interval loses points of coverage. */
  private static final double MOST_SKEWNESS = 0.316;

  private static final double SKEW_LEVEL = 0.001;

  /** A technique is said to have hurt when it left the variance this much larger. */
  private static final double CLEAR_HARM = 0.9;

  /** Each message has a place for the outputs, or controls, that it concerns. */
  private enum Kind {
    SKIPPED(
        "skipped-replications",
        "Replications failed and were skipped: %s. If failures depend on what happens in a run,"
            + " every estimate is biased, so no controls were used there. Mend the model, or set"
            + " on_failure to fail to see the cause."),
    MISSING(
        "missing-values",
        "Some replications recorded nothing for %s. The estimates are of the replications that did,"
            + " and differences use those in which both designs did."),
    ONE(
        "too-few-observations",
        "There is no interval for %s, since one needs two independent observations. Run more"
            + " replications."),
    FEW_GROUPS(
        "few-groups",
        "Fewer than "
            + FEWEST_GROUPS
            + " independent pairs or groups stand behind %s, so the interval is wide and the saving"
            + " uncertain. Run more replications, or use smaller groups."),
    CONSTANT(
        "constant-output",
        "Every replication gave the same value for %s, so the interval has no width. The model may"
            + " ignore its seed; or the output waits on a rare event, whose chance could be up to 3"
            + " in the number of replications."),
    IDENTICAL(
        "identical-designs",
        "Every replication gave the same outputs for %s, so their differences have no width. The"
            + " model may ignore what sets them apart; or that matters only rarely, and more"
            + " replications would show it."),
    SKEWED(
        "skewed-output",
        "A few large values carry %s, so the interval may cover less often than stated. Run more"
            + " replications, or ask for a precision, which allows for skew."),
    OFF_CENTRE(
        "off-centre-control",
        "The mean of control %s is too far from zero for chance, so a regression leaves it out."
            + " Check the mean that it is centred on; a very skewed control can also do this."),
    POSITIVE(
        "antithetic-hurt",
        "The two replications of a pair were positively correlated for %s, so pairing widened the"
            + " interval. It helps outputs that rise or fall with each input; try sampling: auto."),
    HURT(
        "technique-hurt",
        "A technique raised the variance: %s. The intervals still hold, but would be narrower"
            + " without it.");

    final String code;
    final String message;

    Kind(String code, String message) {
      this.code = code;
      this.message = message;
    }
  }

  private final Study study;
  private final Sampling sampling;
  private final Map<Kind, List<String>> named = new EnumMap<>(Kind.class);
  private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
  private final Map<String, Warning> others = new LinkedHashMap<>();

  /**
   * The skew of a smaller sample is passed over: it is that of a design which a selection dropped.
   */
  private final long fewestForShape;

  Cautions(Study study, Sampling sampling, long[] counts) {
    fewestForShape = study.select() == null ? 0 : Arrays.stream(counts).max().orElse(0) / 2;
    this.study = study;
    this.sampling = sampling;
  }

  /** Keeps the first warning of each code. */
  void add(Warning warning) {
    others.putIfAbsent(warning.code(), warning);
  }

  void examine(int design, Fit fit, Map<String, Estimate> estimates) {
    String where =
        study.designs().size() == 1 ? "" : " in '" + study.designs().get(design).name() + "'";
    if (fit.skipped() > 0) {
      note(Kind.SKIPPED, fit.skipped() + " of " + fit.replications() + where);
    }
    fit.offCentre().forEach(control -> note(Kind.OFF_CENTRE, "'" + control + "'" + where));
    fit.measures()
        .forEach(
            (output, measure) -> {
              String place = "'" + output + "'" + where;
              long missing = fit.replications() - measure.replications();
              if (missing > fit.skipped()) {
                note(Kind.MISSING, place + " (" + missing + " of " + fit.replications() + ")");
              }
              if (measure.observations() == 1) {
                note(Kind.ONE, place);
              } else if (measure.isConstant()) {
                note(Kind.CONSTANT, place);
              } else if (measure.observations() > 1) {
                if (sampling.group() > 1 && measure.observations() < FEWEST_GROUPS) {
                  note(Kind.FEW_GROUPS, place);
                }
                examineShape(place, measure);
                Objects.requireNonNull(estimates.get(output))
                    .savings()
                    .forEach(saving -> examine(place, measure, saving));
              }
            });
  }

  void examine(Difference difference, Measure measure) {
    String place =
        "'" + difference.output() + "' of '" + difference.a() + "' less '" + difference.b() + "'";
    examineShape(place, measure);
    difference.savings().stream()
        .filter(saving -> saving.technique().equals(Savings.COMMON_NUMBERS))
        .forEach(saving -> examine(place, measure, saving));
  }

  void examine(Pairing.Pair pair, Fit difference, Fit first) {
    boolean identical =
        difference.measures().values().stream()
            .allMatch(gap -> gap.isConstant() && gap.best().mean() == 0);
    if (identical
        && !difference.measures().isEmpty()
        && !first.measures().values().stream().allMatch(Measure::isConstant)) {
      note(
          Kind.IDENTICAL,
          "'"
              + study.designs().get(pair.a()).name()
              + "' and '"
              + study.designs().get(pair.b()).name()
              + "'");
    }
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    named.forEach(
        (kind, places) -> {
          int more = counts.getOrDefault(kind, 0) - places.size();
          String listed = String.join(", ", places) + (more > 0 ? " and " + more + " more" : "");
          warnings.add(new Warning(kind.code, kind.message.replace("%s", listed)));
        });
    warnings.addAll(others.values());
    return warnings;
  }

  private void examineShape(String place, Measure measure) {
    double ofOne = measure.skewness() * Math.sqrt((double) measure.observations());
    if (measure.replications() >= fewestForShape
        && Math.abs(measure.skewness()) > MOST_SKEWNESS
        && Skew.isSignificant(ofOne, measure.observations(), SKEW_LEVEL)) {
      note(Kind.SKEWED, place);
    }
  }

  private void examine(String place, Measure measure, Saving saving) {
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
      if (factor < 1) {
        note(Kind.POSITIVE, place);
      }
    } else if (factor < Math.min(CLEAR_HARM, 1 / (1 + chance))) {
      note(
          Kind.HURT,
          saving.technique() + " by " + Math.round(100 / factor - 100) + "% for " + place);
    }
  }

  private void note(Kind kind, String place) {
    if (counts.merge(kind, 1, Integer::sum) <= MOST_NAMED) {
      named.computeIfAbsent(kind, k -> new ArrayList<>()).add(place);
    }
  }
}
