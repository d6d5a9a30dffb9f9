package dev.repfarm.coordinator.backlog;

import dev.repfarm.coordinator.store.Span;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.PrefixLengths;
import dev.repfarm.study.procedure.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lanes of one study, and what its present step wants of them. */
public final class Lanes {

  private final Map<Series, Bundle> bundles = new LinkedHashMap<>();
  private List<Lane> needed = List.of();
  private List<Lane> ahead = List.of();

  /** The needed lanes before this place are known to be complete. */
  private int firstShort;

  private int laneCount;

  private @Nullable Demand neededDemand;
  private @Nullable Demand aheadDemand;

  /** The lanes of one series, made as they are first used. */
  private static final class Bundle {
    final Pace pace = new Pace();
    final Map<Integer, Lane> lanes = new HashMap<>();
  }

  public Lanes(List<Span> stored) {
    for (Span span : stored) {
      Lane lane = lane(span.series(), span.design());
      lane.receive(span.from(), span.to());
      lane.prefix = lane.received.nextAbsent(0);
    }
  }

  /** Takes up a new step. {@code asked} is the most that any step so far has needed. */
  public void want(Step.Need step, List<Prefix> asked) {
    wantNothing();
    needed = new ArrayList<>();
    ahead = new ArrayList<>();
    for (Prefix prefix : step.needed()) {
      Lane lane = lane(prefix.series(), prefix.design());
      if (lane.needed == 0 && prefix.replications() > 0) {
        needed.add(lane);
      }
      lane.needed = Math.max(lane.needed, prefix.replications());
      lane.ahead = lane.needed;
    }
    for (Prefix prefix : step.ahead()) {
      Lane lane = lane(prefix.series(), prefix.design());
      if (prefix.replications() > lane.ahead) {
        lane.ahead = prefix.replications();
        ahead.add(lane);
      }
    }
    asked.forEach(prefix -> lane(prefix.series(), prefix.design()).asked = prefix.replications());
  }

  public void wantNothing() {
    for (List<Lane> lanes : List.of(needed, ahead)) {
      for (Lane lane : lanes) {
        lane.needed = 0;
        lane.ahead = 0;
      }
    }
    needed = List.of();
    ahead = List.of();
    firstShort = 0;
    reopen();
  }

  /** A fresh procedure has asked for nothing yet. */
  public void forgetAsked() {
    bundles.values().forEach(bundle -> bundle.lanes.values().forEach(lane -> lane.asked = 0));
  }

  /** Some replications are to be given out again, or no longer at all. */
  public void reopen() {
    neededDemand = null;
    aheadDemand = null;
  }

  /** Lanes after one that has failed cannot change which failure comes first. */
  public Demand needed() {
    if (neededDemand == null) {
      int failed = firstFailed();
      neededDemand =
          new Demand(failed < 0 ? needed : needed.subList(0, failed + 1), lane -> lane.needed);
    }
    return neededDemand;
  }

  public Demand ahead() {
    if (aheadDemand == null) {
      aheadDemand = new Demand(firstFailed() < 0 ? ahead : List.of(), lane -> lane.ahead);
    }
    return aheadDemand;
  }

  /** The first lane, in the step's order, that lacks what it needs; null if none does. */
  public @Nullable Lane firstShort() {
    while (firstShort < needed.size()) {
      Lane lane = needed.get(firstShort);
      if (lane.prefix < lane.needed) {
        return lane;
      }
      firstShort++;
    }
    return null;
  }

  /** What has been committed. */
  public PrefixLengths prefixes() {
    PrefixLengths prefixes = new PrefixLengths();
    bundles.forEach(
        (series, bundle) ->
            bundle
                .lanes
                .values()
                .forEach(lane -> prefixes.raise(series, lane.design, lane.prefix)));
    return prefixes;
  }

  /** How many of the replications that the procedure has asked for are back. */
  public long observed() {
    long count = 0;
    for (Bundle bundle : bundles.values()) {
      for (Lane lane : bundle.lanes.values()) {
        count += lane.received.countBelow(lane.asked);
      }
    }
    return count;
  }

  /** The committed part of what has been asked for. */
  public List<Prefix> committed(List<Prefix> asked) {
    List<Prefix> committed = new ArrayList<>();
    for (Prefix prefix : asked) {
      long length = Math.min(prefix.replications(), lane(prefix.series(), prefix.design()).prefix);
      committed.add(new Prefix(prefix.series(), prefix.design(), length));
    }
    return committed;
  }

  /** The lane, if the study has ever used it. */
  public @Nullable Lane find(Series series, int design) {
    Bundle bundle = bundles.get(series);
    return bundle == null ? null : bundle.lanes.get(design);
  }

  private int firstFailed() {
    for (int i = 0; i < needed.size(); i++) {
      Lane lane = needed.get(i);
      if (lane.shortOfFailure(lane.needed) < lane.needed) {
        return i;
      }
    }
    return -1;
  }

  private Lane lane(Series series, int design) {
    Bundle bundle = bundles.computeIfAbsent(series, unused -> new Bundle());
    return bundle.lanes.computeIfAbsent(
        design, unused -> new Lane(series, design, laneCount++, bundle.pace));
  }
}
