package dev.repfarm.model.stream;

/**
 * The random numbers of one design in one series.
 *
 * @param sharedKey the key of ordinary inputs: one for all designs under common random numbers
 * @param privateKey the key of inputs that are private to the design
 */
public record Streams(long sharedKey, long privateKey, Grouping grouping) {
  /** Derives the keys from the study's seed and the series' stream number. */
  public static Streams of(
      long seed, int stream, String design, boolean common, Grouping grouping) {
    long series = SplitMix.child(SplitMix.child(0, seed), stream);
    long own = SplitMix.child(series, SplitMix.label(design));
    return new Streams(common ? series : own, own, grouping);
  }

  /** The uniforms of one input in one replication. */
  public Uniforms open(long replication, String input, boolean isPrivate) {
    long group = SplitMix.child(isPrivate ? privateKey : sharedKey, replication / grouping.size());
    long key = SplitMix.child(group, SplitMix.label(input));
    return grouping.member(key, (int) (replication % grouping.size()));
  }
}
