package dev.repfarm.worker.network.definition;

import dev.repfarm.model.Distribution;
import org.jspecify.annotations.Nullable;

/**
 * Where customers come from.
 *
 * @param population the customers who return for ever, or 0 for an open source
 * @param gap between arrivals, or a population's time outside the network; under a varying rate it
 *     is in units of the cumulative rate
 * @param rate null unless it varies
 * @param until when the source closes, or infinity
 * @param limit the most customers that an open source sends
 */
public record Source(
    String name,
    int population,
    Distribution gap,
    boolean exponential,
    @Nullable Steps rate,
    double until,
    long limit,
    Shares classes,
    ByClass<Route> to) {
  public boolean isClosed() {
    return population > 0;
  }

  public boolean isEndless() {
    return until == Double.POSITIVE_INFINITY && limit == Long.MAX_VALUE;
  }
}
