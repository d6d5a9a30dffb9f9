package dev.repfarm.bench.viewers;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Viewers of the Live screen: each holds the stream of events, and fetches the result and the
 * history on every change.
 */
final class Audience implements AutoCloseable {
  private final List<RawHttp> wires = new ArrayList<>();
  private final AtomicLong refreshes = new AtomicLong();
  private final AtomicReference<IOException> fault = new AtomicReference<>();

  Audience(URI site, String token, String study, int viewers) throws IOException {
    for (int i = 0; i < viewers; i++) {
      RawHttp events = new RawHttp(site, token);
      RawHttp fetches = new RawHttp(site, token);
      wires.addAll(List.of(events, fetches));
      Thread viewer = new Thread(() -> watch(events, fetches, study));
      viewer.setDaemon(true);
      viewer.start();
    }
  }

  private void watch(RawHttp events, RawHttp fetches, String study) {
    try {
      events.ask("events");
      while (true) {
        String line = events.line();
        if (line.equals("event: study") || line.equals("event: sync")) {
          fetches.fetch("studies/" + study + "/result");
          fetches.fetch("studies/" + study + "/history");
          refreshes.incrementAndGet();
        }
      }
    } catch (IOException e) {
      fault.compareAndSet(null, e);
    }
  }

  /**
   * How often a viewer has fetched, over all of them. A viewer that was turned away voids the
   * benchmark.
   */
  long refreshes() throws IOException {
    IOException first = fault.get();
    if (first != null) {
      throw first;
    }
    return refreshes.get();
  }

  @Override
  public void close() throws IOException {
    for (RawHttp wire : wires) {
      wire.close();
    }
  }
}
