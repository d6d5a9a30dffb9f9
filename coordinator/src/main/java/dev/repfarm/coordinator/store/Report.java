package dev.repfarm.coordinator.store;

import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.worker.json.Json;
import dev.repfarm.worker.task.Series;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A result made ready for the store, away from the thread that will write it.
 *
 * @param usedJson the prefixes that it rests on, or for a failure those that had been observed
 * @param snapshotJson a point for the study's history, or null
 */
public record Report(
    Result result, String resultJson, String usedJson, @Nullable String snapshotJson) {

  /** Consecutive prefixes of one series, which spares repeating it for each design. */
  record Group(Series series, List<Integer> designs, List<Long> replications) {}

  public static Report of(Result result, List<Prefix> used, @Nullable Snapshot snapshot) {
    List<Group> groups = new ArrayList<>();
    Group last = null;
    for (Prefix prefix : used) {
      if (last == null || !last.series().equals(prefix.series())) {
        last = new Group(prefix.series(), new ArrayList<>(), new ArrayList<>());
        groups.add(last);
      }
      last.designs().add(prefix.design());
      last.replications().add(prefix.replications());
    }
    return new Report(
        result,
        Json.write(result),
        Json.write(groups.toArray(new Group[0])),
        snapshot == null ? null : Json.write(snapshot));
  }

  static List<Prefix> readUsed(String json) {
    List<Prefix> used = new ArrayList<>();
    for (Group group : Json.read(json, Group[].class)) {
      for (int i = 0; i < group.designs().size(); i++) {
        used.add(new Prefix(group.series(), group.designs().get(i), group.replications().get(i)));
      }
    }
    return used;
  }
}
