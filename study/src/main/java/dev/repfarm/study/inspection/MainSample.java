package dev.repfarm.study.inspection;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.study.definition.Controls;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.sample.Feed;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The replications that one design's estimates rest on, pilots and companions left out. */
record MainSample(StoredStudy stored, int design, @Nullable Prefix prefix) {
  static MainSample of(StoredStudy stored, String name) {
    List<String> names = stored.study().designNames();
    int design = names.indexOf(name);
    if (design < 0) {
      throw new NotFound(
          "Study %s has no design '%s'. %s"
              .formatted(stored.id(), name, Spelling.suggest(name, names)));
    }
    List<Prefix> own = stored.used().stream().filter(prefix -> prefix.design() == design).toList();
    return new MainSample(stored, design, Prefix.mainSample(own).get(design));
  }

  Study study() {
    return stored.study();
  }

  String name() {
    return study().designName(design);
  }

  long replications() {
    return prefix == null ? 0 : prefix.replications();
  }

  /** Whether an observation is a whole replication, and not a batch or a cycle of one. */
  boolean byReplication() {
    return !study().cutsRuns();
  }

  void read(long from, long to, Consumer<Observations> reader) {
    if (prefix != null && from < to) {
      stored.evidence().read(prefix.series(), design, from, to, reader);
    }
  }

  /** The study with no controls and no goal, whose estimates are plain means. */
  Study plainStudy() {
    return Study.of(study().name(), study().model(), study().designs())
        .with(StudyKeys.CONTROLS, Controls.NONE);
  }

  /** Reads its outputs alone. */
  Feed feed() {
    return new Feed(plainStudy(), Objects.requireNonNull(prefix).series());
  }
}
