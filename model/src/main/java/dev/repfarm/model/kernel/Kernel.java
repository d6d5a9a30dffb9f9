package dev.repfarm.model.kernel;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.Parameters;
import dev.repfarm.model.draws.Gauge;
import dev.repfarm.model.draws.InputProfile;
import dev.repfarm.model.draws.StatePlan;
import dev.repfarm.model.stream.Streams;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Starts replications, one after another, on one thread. */
public final class Kernel {
  private static final long MOST_EVENTS = 1_000_000_000;
  private static final int MOST_PROFILES = 1 << 16;

  final Names outputNames = new Names("output");
  final Names inputNames = new Names("input or control");

  private final Map<String, InputProfile> profiles = new HashMap<>();

  /** How long a model with no known end may run; a tenth of it may pass at one instant. */
  final long mostEvents;

  boolean exactClosing = true;
  private @Nullable StatePlan plan;

  public Kernel() {
    this(MOST_EVENTS);
  }

  Kernel(long mostEvents) {
    this.mostEvents = mostEvents;
  }

  /** Lets rounding decide whether a repetition reaches its end, as stored studies of 0.1 need. */
  public Kernel withInexactClosing() {
    exactClosing = false;
    return this;
  }

  /**
   * Ten gaps of 0.1 add up to a hair under 1. This is a closing time brought forward by more than
   * such a hair, and by far less than a gap.
   */
  public static double justBefore(double closing, double gap) {
    return closing == Double.POSITIVE_INFINITY
        ? closing
        : closing - Math.min(closing * 1e-9, gap > 0 ? gap / 100 : closing);
  }

  /**
   * A replication that is ready for its model.
   *
   * @param squares whether each input also gives its centred square as a control
   */
  public Replication start(Parameters parameters, Streams streams, long number, boolean squares) {
    Clock.checkInterrupt();
    outputNames.startReplication();
    inputNames.startReplication();
    return new Replication(new ModelRun(this, parameters, streams, number, squares), mostEvents);
  }

  InputProfile profile(String name, Distribution distribution) {
    InputProfile profile = profiles.get(name);
    if (profile == null || !profile.describes(distribution)) {
      if (profiles.size() == MOST_PROFILES) {
        profiles.clear();
      }
      profile = new InputProfile(name, distribution);
      profiles.put(name, profile);
    }
    return profile;
  }

  StatePlan plan(List<InputProfile> inputs, List<Gauge> gauges, boolean ends) {
    if (plan == null || !plan.fits(inputs, gauges, ends)) {
      plan = new StatePlan(inputs, gauges, ends);
    }
    return plan;
  }
}
