package dev.repfarm.protocol.task;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a command is given its input, and where its outputs are found.
 *
 * @param templates the files whose placeholders are filled in for each replication
 * @param results the file to read, {@link #STANDARD_OUTPUT}, or null for lines of name=value
 * @param patterns by output, a regular expression with one group
 * @param seeds null for the usual 31 bits
 */
public record CommandOptions(
    List<String> templates,
    @Nullable String results,
    Map<String, String> patterns,
    @Nullable SeedRange seeds) {
  public static final String STANDARD_OUTPUT = "-";
  public static final CommandOptions USUAL = new CommandOptions(List.of(), null, Map.of(), null);

  /** The results file, or null if standard output is read. */
  public @Nullable String resultsFile() {
    return STANDARD_OUTPUT.equals(results) ? null : results;
  }

  /** The least and the greatest seed that a program takes. */
  public record SeedRange(long from, long to) {
    public long count() {
      return to - from + 1;
    }

    /** What to say of a study that wants more, with so many designs taking seeds of their own. */
    public String exhausted(int sharers) {
      return "The model's 'seeds' allow only %s distinct replications of each design. Ask for fewer, or widen the range."
          .formatted(count() / sharers);
    }
  }
}
