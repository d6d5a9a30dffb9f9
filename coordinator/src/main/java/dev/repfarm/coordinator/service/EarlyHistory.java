package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.review.Reviewer;
import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.coordinator.store.PreparedResult;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.result.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The start of a study's history, worked out afterwards from the observations. A quick study has
 * done much or all of its work before its first provisional result, and would have no chart.
 */
final class EarlyHistory {
  private static final long FIRST_COUNT = 8;
  private static final int MOST_DESIGNS = 200;
  private static final long MOST_REPLICATIONS = 500_000;
  private static final int MOST_HELD = 32;

  private final Store store;
  private final Map<Key, List<Snapshot>> held = new HashMap<>();

  private record Key(long study, long revision, Snapshot first) {}

  /** The evidence as it was when no design had more than so many replications. */
  private static final class Capped implements Evidence {
    final Evidence whole;
    long cap;
    boolean cut;

    Capped(Evidence whole) {
      this.whole = whole;
    }

    @Override
    public long available(Series series, int design) {
      long available = whole.available(series, design);
      cut |= available > cap;
      return Math.min(cap, available);
    }

    @Override
    public void read(Series series, int design, long from, long to, Consumer<Observations> reader) {
      whole.read(series, design, from, to, reader);
    }
  }

  EarlyHistory(Store store) {
    this.store = store;
  }

  /** A point for each doubling before the first that was recorded, timed in proportion. */
  synchronized List<Snapshot> before(StudyRow row, Snapshot first) {
    if (held.size() > MOST_HELD) {
      held.clear();
    }
    return row.designs() > MOST_DESIGNS
        ? List.of()
        : held.computeIfAbsent(new Key(row.id(), row.revision(), first), this::work);
  }

  private List<Snapshot> work(Key key) {
    Study plan = store.catalogue().plan(key.study());
    // A search has its rounds to show, and would have to be gone through again.
    if (plan.find(StudyKeys.SEARCH) != null) {
      return List.of();
    }
    Capped evidence = new Capped(store.observations().evidence(key.study()));
    Reviewer analysis = new Reviewer(plan, Procedures::of, evidence);
    Reviewer.Order order = new Reviewer.Order(State.RUNNING, null, List.of(), 0, true);
    long end = key.first().replications();
    List<Snapshot> points = new ArrayList<>();
    for (evidence.cap = FIRST_COUNT;
        evidence.cap * plan.designs().size() <= MOST_REPLICATIONS;
        evidence.cap *= 2) {
      evidence.cut = false;
      PreparedResult report = Objects.requireNonNull(analysis.review(order).report());
      long count = report.result().replications();
      if (count >= end || report.result().state().ended() || !evidence.cut) {
        break;
      }
      if (report.snapshotJson() != null) {
        Snapshot point = Json.read(report.snapshotJson(), Snapshot.class);
        double seconds = key.first().seconds() * count / end;
        points.add(new Snapshot(seconds, count, point.output(), point.designs()));
      }
    }
    return points;
  }
}
