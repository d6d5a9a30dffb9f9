package dev.repfarm.study.definition;

import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ValueType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which differences between designs to report.
 *
 * @param baseline the design that the others are compared with, or null for the first
 * @param together whether the intervals for an output must all hold at once
 * @param pooled whether independent designs are taken to have one variance
 */
public record Compare(With with, @Nullable String baseline, boolean together, boolean pooled) {
  private static final KeyTable KEYS = new KeyTable();
  private static final Key<With> WITH =
      KEYS.optional("with", ValueType.keyword(With.class))
          .help(
              "Every pair, or each design with one other. `auto`, the default, takes every pair of a few designs.");
  private static final Key<String> BASELINE =
      KEYS.optional("baseline", ValueType.TEXT)
          .help("The design to compare with; by default, the first.");
  private static final Key<Boolean> TOGETHER =
      KEYS.withDefault("together", ValueType.FLAG, "false")
          .help("An output's differences hold all at once, and not only singly.");
  private static final Key<Boolean> POOLED =
      KEYS.withDefault("pooled", ValueType.FLAG, "false")
          .help("Independent designs are taken to have one variance.");

  static final ValueType<Compare> TYPE =
      KEYS.section(
          Compare.class,
          given ->
              new Compare(
                  Objects.requireNonNullElse(
                      given.find(WITH), given.has(BASELINE) ? With.BASELINE : With.AUTO),
                  given.find(BASELINE),
                  given.get(TOGETHER),
                  given.get(POOLED)));

  /**
   * {@code AUTO} is every pair of a few designs; of many, each with the best or else the baseline.
   */
  public enum With implements Keyword {
    AUTO,
    ALL,
    BEST,
    BASELINE,
    NONE
  }
}
