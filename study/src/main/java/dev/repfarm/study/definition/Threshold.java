package dev.repfarm.study.definition;

import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ValueType;

/** Asks for the probability that an output is strictly above, or else strictly below, a value. */
public record Threshold(String output, boolean above, double value) {
  private static final KeyTable KEYS = new KeyTable();
  private static final Key<String> OUTPUT =
      KEYS.required("output", ValueType.OUTPUT).help("Name the output whose chance is wanted.");
  private static final Key<Double> ABOVE =
      KEYS.optional("above", ValueType.NUMBER).help("The value that it is to lie above.");
  private static final Key<Double> BELOW =
      KEYS.optional("below", ValueType.NUMBER).help("The value that it is to lie below.");

  static final ValueType<Threshold> TYPE = KEYS.section(Threshold.class, Threshold::read);

  private static Threshold read(KeyTable.Given given) {
    boolean above = given.has(ABOVE);
    if (above == given.has(BELOW)) {
      throw given.field().fault("Give either above or below, as in {output: wait, above: 10}.");
    }
    return new Threshold(given.get(OUTPUT), above, given.get(above ? ABOVE : BELOW));
  }

  public boolean holdsFor(double observed) {
    return above ? observed > value : observed < value;
  }
}
