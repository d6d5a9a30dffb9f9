package dev.repfarm.study.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sampling that was used.
 *
 * @param trials what a pilot measured of each scheme; empty where the study named one
 * @param unseenChance an event with this chance in a replication, or less, may have been missed;
 *     null in steady state
 */
public record SamplingReport(
    String scheme,
    int group,
    boolean commonRandomNumbers,
    List<Trial> trials,
    @Nullable Double unseenChance) {
  /** The crude variance over this scheme's, at equal replications. */
  public record Trial(String scheme, int group, long replications, @Nullable Double factor) {}
}
