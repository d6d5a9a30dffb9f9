package dev.repfarm.worker.network.definition;

import static dev.repfarm.model.numeric.Numerals.plain;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.Distributions;
import dev.repfarm.model.Range;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A random choice among names.
 *
 * @param position gives the place of the chosen name
 * @param possible the names whose probability is not 0
 */
public record Shares(List<String> names, Distribution position, List<String> possible) {
  private static final String REST = "rest";
  private static final double ROUNDING = 1e-9;

  static Shares only(String name) {
    return new Shares(List.of(name), Distributions.constant(0), List.of(name));
  }

  /** Reads one name, or names with their probabilities, of which one may be {@code rest}. */
  static Shares read(Entry entry, String kind, Collection<String> known) {
    if (!entry.isMap()) {
      return only(entry.oneOf(kind, known));
    }
    List<String> names = List.copyOf(entry.members().keySet());
    double[] probabilities = new double[names.size()];
    double total = 0;
    int rest = -1;
    for (int i = 0; i < names.size(); i++) {
      Entry share = entry.get(names.get(i));
      share.requireKnown(names.get(i), kind, known);
      if (!share.is(REST)) {
        probabilities[i] = share.number(Range.between(0, 1));
        total += probabilities[i];
      } else if (rest < 0) {
        rest = i;
      } else {
        throw share.refuse("is a second 'rest'. Give it a probability.");
      }
    }
    if (total > 1 + ROUNDING || (rest < 0 && total < 1 - ROUNDING)) {
      throw entry.refuse(
          "has probabilities that add up to %s. Make them add up to 1; one of them may be 'rest'."
              .formatted(plain(Math.rint(total * 1e10) / 1e10)));
    }
    if (rest >= 0 && total < 1 - ROUNDING) {
      probabilities[rest] = 1 - total;
    }
    List<String> possible =
        IntStream.range(0, names.size())
            .filter(i -> probabilities[i] > 0)
            .mapToObj(names::get)
            .toList();
    return new Shares(names, Distributions.discrete(probabilities), possible);
  }
}
