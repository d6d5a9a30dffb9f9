package dev.repfarm.protocol.task;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A package that a model needs, with any bounds on its version, as in {@code simpy>=4,<5}. */
public record Requirement(String text, String name, List<Bound> bounds) {
  private static final String BOUND = "(===?|!=|~=|[<>]=?|=) *(\\d+(?:[.-]\\d+)*)(\\.\\*)?";

  /** R writes its bounds in brackets. */
  private static final Pattern WHOLE =
      Pattern.compile("([A-Za-z][\\w.+-]*) *\\(?((?:" + BOUND + " *,? *)*)\\)?");

  private static final Pattern ONE_BOUND = Pattern.compile(BOUND);
  private static final Pattern RELEASE = Pattern.compile("\\d+(?:[.-]\\d+)*");

  /** One comparison. If it is {@code loose}, later parts of a version are free. */
  public record Bound(String relation, List<BigInteger> version, boolean loose) {
    boolean admits(List<BigInteger> found) {
      int order = compare(found, loose ? version.size() : Math.max(found.size(), version.size()));
      return switch (relation) {
        case "<" -> order < 0;
        case "<=" -> order <= 0;
        case ">" -> order > 0;
        case ">=" -> order >= 0;
        case "!=" -> order != 0;
        case "~=" -> order >= 0 && compare(found, Math.max(1, version.size() - 1)) == 0;
        default -> order == 0;
      };
    }

    private int compare(List<BigInteger> found, int parts) {
      return IntStream.range(0, parts)
          .map(i -> part(found, i).compareTo(part(version, i)))
          .filter(order -> order != 0)
          .findFirst()
          .orElse(0);
    }

    private static BigInteger part(List<BigInteger> version, int place) {
      return place < version.size() ? version.get(place) : BigInteger.ZERO;
    }
  }

  /**
   * Reads one as pip, conda or R would write it.
   *
   * @throws InvalidModel if it is no such thing
   */
  public static Requirement parse(String text) {
    Matcher whole = WHOLE.matcher(text.strip());
    if (!whole.matches()) {
      throw InvalidModel.of(
          "'%s' is not a package with a version, such as numpy, simpy>=4 or \"simpy>=4,<5\"."
              .formatted(text));
    }
    List<Bound> bounds =
        ONE_BOUND
            .matcher(whole.group(2))
            .results()
            .map(
                bound ->
                    new Bound(
                        bound.group(1),
                        parts(bound.group(2)),
                        bound.group(3) != null || bound.group(1).equals("=")))
            .toList();
    return new Requirement(text, whole.group(1), bounds);
  }

  /** Only a version's leading numbers count, so 2.0rc1 is taken for 2.0. */
  public boolean admits(String version) {
    Matcher release = RELEASE.matcher(version);
    return bounds.isEmpty()
        || (release.find()
            && bounds.stream().allMatch(bound -> bound.admits(parts(release.group()))));
  }

  private static List<BigInteger> parts(String release) {
    return Arrays.stream(release.split("[.-]", -1)).map(BigInteger::new).toList();
  }
}
