package dev.repfarm.worker.network.definition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Follows every way that each class can go, to refuse a network in which a customer gets stuck. */
final class Journeys {
  private final Entry root;
  private final Map<String, Station> stations;

  Journeys(Entry root, Map<String, Station> stations) {
    this.root = root;
    this.stations = stations;
  }

  /** Checks the journeys from these sources, and says whether any of them can end. */
  boolean check(List<Source> sources) {
    boolean anyEnds = false;
    for (Source source : sources) {
      for (String className : source.classes().possible()) {
        anyEnds |= check(source, className);
      }
    }
    return anyEnds;
  }

  private boolean check(Source source, String className) {
    Entry entry = root.get("sources").get(source.name());
    List<String> first = required(source.to(), className, entry, "to").possible();
    Set<String> reached = reach(first, station -> onward(station, className));
    boolean mustLeave = !source.isClosed() || !source.isEndless();
    Set<String> leadOut = leadingToExit(reached, className);
    for (String name : reached) {
      Station station = stations.get(name);
      if (station == null) {
        continue;
      }
      if (mustLeave && !leadOut.contains(name)) {
        throw entryOf(station)
            .refuse(
                "has no way on to 'exit' for the customers of '"
                    + source.name()
                    + "'. Route some of them there, or give the source a 'population' that circulates for ever.");
      }
      if (reach(overflow(station, className), other -> overflow(other, className)).contains(name)) {
        throw entryOf(station)
            .get("when_full")
            .refuse(
                "leads back to '%s' with no time passing. Send customers to a station that delays them first."
                    .formatted(name));
      }
    }
    if (source.isClosed()
        && source.gap().mean() == 0
        && reach(first, station -> overflow(station, className)).contains(Network.EXIT)) {
      throw entry.refuse(
          "has customers who can leave and return with no time passing. Give it a 'think' time.");
    }
    return reached.contains(Network.EXIT) || !source.isClosed();
  }

  private List<String> onward(Station station, String className) {
    Entry entry = entryOf(station);
    required(station.service(), className, entry, "service");
    List<String> next = new ArrayList<>(required(station.to(), className, entry, "to").possible());
    next.addAll(overflow(station, className));
    if (station.patience().of(className) != null) {
      next.addAll(required(station.whenImpatient(), className, entry, "when_impatient").possible());
    }
    return next;
  }

  private List<String> overflow(Station station, String className) {
    return station.waitingRoom() == null
        ? List.of()
        : required(station.whenFull(), className, entryOf(station), "when_full").possible();
  }

  /** The places among these from which a customer who is served everywhere can get out. */
  private Set<String> leadingToExit(Set<String> places, String className) {
    Set<String> leading = new HashSet<>(Set.of(Network.EXIT));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (String name : places) {
        Station station = stations.get(name);
        Route route = station == null ? null : station.to().of(className);
        if (route != null && route.possible().stream().anyMatch(leading::contains)) {
          grew |= leading.add(name);
        }
      }
    }
    return leading;
  }

  private Set<String> reach(List<String> first, Function<Station, List<String>> next) {
    Set<String> reached = new LinkedHashSet<>();
    Deque<String> open = new ArrayDeque<>(first);
    while (!open.isEmpty()) {
      String name = open.remove();
      Station station = stations.get(name);
      if (reached.add(name) && station != null) {
        open.addAll(next.apply(station));
      }
    }
    return reached;
  }

  private Entry entryOf(Station station) {
    return root.get("stations").get(station.name());
  }

  private static <T> T required(ByClass<T> setting, String className, Entry owner, String key) {
    T value = setting.of(className);
    if (value == null) {
      throw owner
          .get(key)
          .refuse(
              "has nothing for the class '%s', which comes here. Add it under 'by_class'."
                  .formatted(className));
    }
    return value;
  }
}
