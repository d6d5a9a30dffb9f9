package dev.repfarm.coordinator.inspection;

import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.service.StoredStudy;
import dev.repfarm.coordinator.status.NotFound;
import dev.repfarm.coordinator.study.Design;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.observation.Observations;
import dev.repfarm.worker.task.Spelling;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The replications that one design's estimates rest on, pilots and companions left out. */
record Sample(StoredStudy stored, int design, @Nullable Prefix prefix) {
  static Sample of(StoredStudy stored, String name) {
    List<String> names = stored.study().designs().stream().map(Design::name).toList();
    int design = names.indexOf(name);
    if (design < 0) {
      throw new NotFound(
          "Study %s has no design '%s'. %s"
              .formatted(stored.id(), name, Spelling.suggest(name, names)));
    }
    // A run that was made longer is a later series on the same stream.
    Prefix last = null;
    for (Prefix used : stored.used()) {
      if (used.design() == design
          && used.series().stream() == 0
          && !used.series().companion()
          && used.replications() > 0) {
        last = used;
      }
    }
    return new Sample(stored, design, last);
  }

  Study study() {
    return stored.study();
  }

  String name() {
    return study().designs().get(design).name();
  }

  long replications() {
    return prefix == null ? 0 : prefix.replications();
  }

  /** Whether an observation is a whole replication, and not a batch or a cycle of one. */
  boolean byReplication() {
    SteadyState steady = study().steadyState();
    return steady == null || steady.method() == SteadyState.Method.REPLICATIONS;
  }

  void read(long from, long to, Consumer<Observations> reader) {
    if (prefix != null && from < to) {
      stored.evidence().read(prefix.series(), design, from, to, reader);
    }
  }

  /** An output over some rows; NaN where it is missing, or the block lacks it. */
  static double value(Observations block, int output, int fromRow, int toRow) {
    double sum = 0;
    double count = 0;
    for (int row = fromRow; output >= 0 && row < toRow; row++) {
      sum += block.sum(row, output);
      count += block.count(row, output);
    }
    return count == 0 ? Double.NaN : sum / count;
  }
}
