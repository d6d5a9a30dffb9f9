package dev.repfarm.study.definition;

import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ValueType;
import dev.repfarm.study.text.Figures;
import org.jspecify.annotations.Nullable;

/**
 * A limit that the picked design must keep: on an output's mean, or on the chance that one
 * replication lies beyond a threshold.
 *
 * @param event what the chance is of; null for a mean
 * @param tolerance by how much a design must clear the limit to be sure of passing; null for the
 *     usual
 */
public record Constraint(
    String output,
    @Nullable Threshold event,
    boolean atLeast,
    double limit,
    @Nullable Double tolerance) {
  private static final double USUAL_SHARE = 0.025;
  private static final double SHARE_OF_THE_REST = 0.1;
  private static final double SHARE_OF_A_CHANCE = 0.4;
  private static final double MOST_FOR_A_CHANCE = 0.05;

  private static final KeyTable KEYS = new KeyTable();
  private static final Key<String> OUTPUT =
      KEYS.required("output", ValueType.OUTPUT).help("Name the output to keep within a limit.");
  private static final Key<Double> AT_LEAST =
      KEYS.optional("at_least", ValueType.NUMBER)
          .help("The least that its mean, or the chance, may be.");
  private static final Key<Double> AT_MOST =
      KEYS.optional("at_most", ValueType.NUMBER).help("The most.");
  private static final Key<Double> ABOVE =
      KEYS.optional("above", ValueType.NUMBER)
          .help("Limits the chance that a replication lies above this, and not the mean.");
  private static final Key<Double> BELOW =
      KEYS.optional("below", ValueType.NUMBER).help("The same for below.");
  private static final Key<Double> TOLERANCE =
      KEYS.optional("tolerance", ValueType.POSITIVE)
          .help(
              "A design that clears the limit by less may be passed over. By default, about 2.5% of the limit.");

  static final ValueType<Constraint> TYPE = KEYS.section(Constraint.class, Constraint::read);

  private static Constraint read(KeyTable.Given given) {
    boolean atLeast = given.has(AT_LEAST);
    if (atLeast == given.has(AT_MOST)) {
      throw given
          .field()
          .fault(
              "Give either at_least or at_most, as in {output: wait, at_most: 5}. For both, list two constraints.");
    }
    if (given.has(ABOVE) && given.has(BELOW)) {
      throw given.field().fault("Give either above or below. For both, list two constraints.");
    }
    String output = given.get(OUTPUT);
    Key<Double> side = given.has(ABOVE) ? ABOVE : BELOW;
    Key<Double> bound = atLeast ? AT_LEAST : AT_MOST;
    Constraint constraint =
        new Constraint(
            output,
            given.has(side) ? new Threshold(output, given.has(ABOVE), given.get(side)) : null,
            atLeast,
            given.get(bound),
            given.find(TOLERANCE));
    if (constraint.event != null) {
      given
          .field()
          .get(bound)
          .number(chance -> chance > 0 && chance < 1, "a chance between 0 and 1, as in 0.05 or 5%");
      if (constraint.usualTolerance() >= constraint.mostChance()) {
        throw given
            .field()
            .get(TOLERANCE)
            .fault(
                "No chance can clear the limit by so much. Give less than "
                    + Figures.number(constraint.mostChance())
                    + ".");
      }
    }
    return constraint;
  }

  /**
   * How far a mean, or a chance, lies on the wrong side of the limit; negative on the right side.
   */
  public double excess(double value) {
    return atLeast ? limit - value : value - limit;
  }

  /** For a chance, how often a replication may go the wrong way. */
  public double mostChance() {
    return atLeast ? 1 - limit : limit;
  }

  /** The tolerance, stated or not. It is 0 for a limit of 0, which gives it no scale. */
  public double usualTolerance() {
    if (tolerance != null) {
      return tolerance;
    }
    // A floor just under 1 is a share, which cannot clear it by much.
    double usual =
        event != null
            ? usualForAChance()
            : Math.min(
                USUAL_SHARE * Math.abs(limit),
                atLeast && limit > 0 && limit < 1
                    ? SHARE_OF_THE_REST * (1 - limit)
                    : Double.MAX_VALUE);
    return Figures.rounded(usual);
  }

  /**
   * The same for an output that has turned out to be a yes or a no, so that its mean is a chance.
   */
  public double toleranceOfAYesOrNo() {
    return tolerance == null && limit > 0 && limit < 1
        ? Figures.rounded(usualForAChance())
        : usualTolerance();
  }

  private double usualForAChance() {
    return Math.min(MOST_FOR_A_CHANCE, SHARE_OF_A_CHANCE * mostChance());
  }

  /** Whether a rough mean is so far out that the design is of no interest. */
  public boolean isPlainlyBrokenBy(double mean) {
    return event == null && excess(mean) > Math.abs(limit) / 2;
  }
}
