package dev.repfarm.coordinator.store;

import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Result;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A result made ready for the store, away from the thread that will write it.
 *
 * @param usedJson the prefixes that it rests on, or for a failure those that had been observed
 * @param snapshotJson a point for the study's history, or null
 * @param grownPlanJson the study with the designs that its procedure has added, if it may add any
 */
public record PreparedResult(
    Result result,
    String resultJson,
    String usedJson,
    @Nullable String snapshotJson,
    @Nullable String grownPlanJson) {

  /** Consecutive prefixes of one series, which spares repeating it for each design. */
  record Group(Series series, List<Integer> designs, List<Long> replications) {}

  public static PreparedResult of(
      Study study, Result result, List<Prefix> used, @Nullable Snapshot snapshot) {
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
    return new PreparedResult(
        result,
        Json.write(result),
        Json.write(groups.toArray(new Group[0])),
        snapshot == null ? null : Json.write(snapshot),
        study.mostDesigns() > study.listed() ? Json.write(study) : null);
  }

  public static List<Prefix> readUsed(String json) {
    List<Prefix> used = new ArrayList<>();
    for (Group group : Json.read(json, Group[].class)) {
      for (int i = 0; i < group.designs().size(); i++) {
        used.add(new Prefix(group.series(), group.designs().get(i), group.replications().get(i)));
      }
    }
    return used;
  }
}
