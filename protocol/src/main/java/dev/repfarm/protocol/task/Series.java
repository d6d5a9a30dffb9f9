package dev.repfarm.protocol.task;

import com.fasterxml.jackson.annotation.JsonIgnore;

/**
 * A numbered sequence of replications, all run in the same way. A study's pilots and its main
 * sample are separate series.
 *
 * @param name identifies the series within its study; users pass it to {@code replay}
 * @param stream 0 for the main sample and 1 to {@link #LAST_STREAM} for others; series with
 *     different streams share no random numbers, and series with the same stream share all of them
 * @param common whether designs share their random numbers
 * @param squares whether each input also gives the control {@code name^2}: the square of its
 *     control, less the number of draws times the variance of one
 * @param companion whether the study's companion model runs in place of its own
 */
public record Series(
    String name,
    int stream,
    Sampling sampling,
    Horizon horizon,
    boolean common,
    boolean squares,
    boolean companion) {
  public static final String MAIN = "main";
  public static final int LAST_STREAM = 63;

  /** From here to the last, the streams of main samples that replace a discarded one. */
  public static final int FIRST_RETRY = 54;

  /** That of the long round with which a search ends. */
  public static final int SHORTLIST_STREAM = 31;

  /** The rounds of a search take streams of their own, from the one after the last. */
  public static final int MOST_ROUNDS = 1400;

  public static final int MOST_IN_A_ROUND = 1 << 18;

  /** Whether it is the study's own sample, and neither a pilot nor the companion's. */
  @JsonIgnore
  public boolean isMainSample() {
    return (stream == 0 || (stream >= FIRST_RETRY && stream <= LAST_STREAM)) && !companion;
  }

  @JsonIgnore
  public boolean isOfSearch() {
    return stream > LAST_STREAM || stream == SHORTLIST_STREAM;
  }
}
