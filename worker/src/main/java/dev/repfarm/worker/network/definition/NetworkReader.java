package dev.repfarm.worker.network.definition;

import static dev.repfarm.model.Range.any;
import static dev.repfarm.model.Range.atLeast;
import static dev.repfarm.model.Range.between;
import static dev.repfarm.model.Range.positive;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.Distributions;
import dev.repfarm.protocol.task.ModelSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a definition into a {@link Network}, refusing what it cannot mean. */
final class NetworkReader {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int LARGEST_POPULATION = 1_000_000;
  private static final String BY_CLASS = "by_class";
  private static final String SHORTEST_QUEUE = "shortest_queue";
  private static final String INFINITE = "infinite";
  private static final List<String> RESERVED = List.of(Network.EXIT, BY_CLASS, SHORTEST_QUEUE);
  private static final ByClass<Route> TO_EXIT =
      new ByClass<>(Map.of(Network.EVERYONE, new Route.ByChance(Shares.only(Network.EXIT))));

  private final Entry root;
  private final Map<String, Integer> priorities = new LinkedHashMap<>();
  private final Map<String, Entry> stationEntries;
  private final Set<String> destinations;
  private final double period;
  private final double stopAt;

  NetworkReader(Entry root) {
    root.allowOnly("sources", "stations", "classes", "period", "stop_at");
    this.root = root;
    stationEntries = named(root.get("stations"));
    destinations = new LinkedHashSet<>(stationEntries.keySet());
    destinations.add(Network.EXIT);
    period = timeOrNever(root, "period");
    stopAt = timeOrNever(root, "stop_at");
    root.find("classes").ifPresent(classes -> named(classes).forEach(this::readClass));
  }

  Network read() {
    List<Source> sources = new ArrayList<>();
    named(root.get("sources")).forEach((name, entry) -> sources.add(source(name, entry)));
    Map<String, Station> stations = new LinkedHashMap<>();
    stationEntries.forEach((name, entry) -> stations.put(name, station(name, entry)));
    boolean hasExit = new Journeys(root, stations).check(sources);
    return new Network(
        priorities.isEmpty() ? Map.of(Network.EVERYONE, 0) : priorities,
        sources,
        stations,
        period,
        stopAt,
        hasExit);
  }

  private static Map<String, Entry> named(Entry entry) {
    Map<String, Entry> members = entry.members();
    members.forEach(
        (name, member) -> {
          if (name.isBlank()
              || name.contains(".")
              || name.contains("^")
              || ModelSource.Network.parameterIn(name) != null) {
            throw member.refuse(
                "needs another name: one that is not blank, and has no '.', '^' or leading '$'.");
          }
          if (RESERVED.contains(name)) {
            throw member.refuse("needs another name, as '" + name + "' has a meaning in routes.");
          }
        });
    return members;
  }

  private static double timeOrNever(Entry entry, String key) {
    return entry.find(key).map(time -> time.number(positive())).orElse(NEVER);
  }

  private void readClass(String name, Entry entry) {
    entry.allowOnly("priority");
    priorities.put(name, entry.find("priority").map(priority -> priority.integer(any())).orElse(0));
  }

  private Source source(String name, Entry entry) {
    entry.allowOnly("gap", "rate", "population", "think", "class", "until", "limit", "to");
    if (stationEntries.containsKey(name)) {
      throw entry.refuse("has the name of a station. Rename one of them.");
    }
    if (Stream.of("gap", "rate", "population").filter(entry::has).count() != 1) {
      throw entry.refuse("needs exactly one of the keys 'gap', 'rate' and 'population'.");
    }
    Shares classes = classes(entry);
    ByClass<Route> to = byClass(entry.get("to"), this::route);
    double until = timeOrNever(entry, "until");
    if (entry.has("population")) {
      entry.forbid(
          "is for a source with a gap or a rate. Use 'until' to end a population's visits.",
          "limit");
      int population = entry.get("population").integer(between(1, LARGEST_POPULATION));
      Optional<Entry> think = entry.find("think");
      Distribution away = think.map(Durations::read).orElse(Distributions.constant(0));
      boolean exponential = think.filter(Durations::isExponential).isPresent();
      return new Source(
          name, population, away, exponential, null, until, Long.MAX_VALUE, classes, to);
    }
    entry.forbid("is for a source with a population. Remove it.", "think");
    long limit = entry.has("limit") ? entry.get("limit").integer(atLeast(0)) : Long.MAX_VALUE;
    if (entry.has("gap")) {
      Entry given = entry.get("gap");
      Distribution gap = Durations.read(given);
      if (gap.mean() == 0 && !entry.has("limit")) {
        throw given.refuse(
            "is always 0, so time would never pass. Lengthen it, or give the source a 'limit'.");
      }
      return new Source(
          name, 0, gap, Durations.isExponential(given), null, until, limit, classes, to);
    }
    Entry given = entry.get("rate");
    ToDoubleFunction<Entry> value = step -> step.number(atLeast(0));
    Steps rate =
        given.isMap()
            ? Steps.read(given, period, value)
            : Steps.constant(value.applyAsDouble(given));
    // Unit gaps keep each customer's number the same whether or not a design's rate varies.
    return new Source(
        name,
        0,
        Distributions.exponential(1),
        !rate.varies(),
        rate,
        Math.min(until, rate.zeroFrom()),
        limit,
        classes,
        to);
  }

  private Shares classes(Entry source) {
    if (priorities.isEmpty()) {
      source.forbid(
          "needs the network to list its 'classes', as in classes: {urgent: {priority: 1}}.",
          "class");
      return Shares.only(Network.EVERYONE);
    }
    return Shares.read(source.get("class"), "class", priorities.keySet());
  }

  private Station station(String name, Entry entry) {
    entry.allowOnly(
        "servers",
        "service",
        "order",
        "breakdowns",
        "when_interrupted",
        "waiting_room",
        "when_full",
        "patience",
        "when_impatient",
        "target_wait",
        "to");
    Steps servers = entry.has("servers") ? servers(entry.get("servers")) : Steps.constant(1);
    if (servers == null) {
      entry.forbid(
          "has no effect, as nobody waits for infinite servers. Remove it.",
          "order",
          "waiting_room",
          "patience",
          "target_wait");
      entry.forbid("needs a finite number of 'servers'.", "breakdowns");
    }
    if (!entry.has("waiting_room")) {
      entry.forbid("has no effect without a 'waiting_room'. Add one, or remove it.", "when_full");
    }
    if (!entry.has("patience")) {
      entry.forbid("has no effect without a 'patience'. Add one, or remove it.", "when_impatient");
    }
    String order =
        entry
            .find("order")
            .map(given -> given.oneOf("order", List.of("priority", "first-come", "preemptive")))
            .orElse("priority");
    if (order.equals("preemptive") && priorities.isEmpty()) {
      throw entry
          .get("order")
          .refuse(
              "needs the network to list 'classes' with priorities, as in classes: {urgent: {priority: 1}}.");
    }
    Interruptions interruptions = Interruptions.read(entry, order.equals("preemptive"));
    ByClass<Distribution> service = byClass(entry.get("service"), Durations::read);
    if (interruptions != null
        && service.settings().values().stream().anyMatch(interruptions::canNeverEnd)) {
      throw entry
          .get("service")
          .refuse(
              "can outlast every time up, and would then restart for ever. Shorten it, or let it resume.");
    }
    return new Station(
        name,
        servers,
        !order.equals("first-come"),
        interruptions,
        service,
        entry
            .find("waiting_room")
            .map(room -> room.is(INFINITE) ? Integer.MAX_VALUE : room.integer(atLeast(0)))
            .orElse(null),
        entry
            .find("patience")
            .map(given -> byClass(given, Durations::read))
            .orElse(new ByClass<>(Map.of())),
        entry.find("target_wait").map(target -> target.number(atLeast(0))).orElse(null),
        routeOrExit(entry, "to"),
        routeOrExit(entry, "when_full"),
        routeOrExit(entry, "when_impatient"));
  }

  private @Nullable Steps servers(Entry entry) {
    if (entry.is(INFINITE)) {
      return null;
    }
    if (!entry.isMap()) {
      return Steps.constant(entry.integer(atLeast(1)));
    }
    Steps shifts = Steps.read(entry, period, step -> step.integer(atLeast(0)));
    if (shifts.zeroFrom() < stopAt) {
      throw entry.refuse(
          "ends with no servers, so those still waiting would never be served. Keep one on, or give the network a 'stop_at' no later than that.");
    }
    return shifts;
  }

  private ByClass<Route> routeOrExit(Entry station, String key) {
    return station.find(key).map(given -> byClass(given, this::route)).orElse(TO_EXIT);
  }

  private Route route(Entry entry) {
    if (!entry.has(SHORTEST_QUEUE)) {
      return new Route.ByChance(Shares.read(entry, "station", destinations));
    }
    entry.allowOnly(SHORTEST_QUEUE);
    return new Route.ShortestQueue(
        entry.get(SHORTEST_QUEUE).items().stream()
            .map(item -> item.oneOf("station", stationEntries.keySet()))
            .distinct()
            .toList());
  }

  private <T> ByClass<T> byClass(Entry entry, Function<Entry, T> reader) {
    if (!entry.has(BY_CLASS)) {
      return new ByClass<>(Map.of(Network.EVERYONE, reader.apply(entry)));
    }
    entry.allowOnly(BY_CLASS);
    Map<String, T> settings = new LinkedHashMap<>();
    entry
        .get(BY_CLASS)
        .members()
        .forEach(
            (name, setting) -> {
              setting.requireKnown(name, "class", priorities.keySet());
              settings.put(name, reader.apply(setting));
            });
    return new ByClass<>(settings);
  }
}
