package dev.repfarm.coordinator.store;

import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads studies. A method given the id of none throws {@link NotFound}. */
public interface Catalogue {
  /** A study file as the user gave it. */
  record Source(String fileName, String text, List<ModelFile> files) {}

  /** A study's latest result, if it has one, with its row at that same moment. */
  record Standing(StudyRow row, @Nullable Result result) {}

  /** All that changed after some version, up to {@code version}. */
  record Changes(long version, List<StudyRow> studies, List<Long> deleted, boolean schedules) {}

  static NotFound noStudy(String id) {
    return new NotFound("There is no study '" + id + "'. 'repfarm status' lists them.");
  }

  StudyRow row(long id);

  Page<StudyRow> list(StudyQuery query);

  /** Oldest first. */
  List<StudyRow> inState(State state);

  Study plan(long id);

  Source source(long id);

  Standing standing(long id);

  /** The latest result as it is stored, unless the study has changed since the row was read. */
  Optional<byte[]> resultJson(StudyRow row);

  /** The prefixes on which the latest result rests. */
  List<Prefix> used(long id);

  List<Snapshot> history(long id);

  byte @Nullable [] blob(String sha256);

  long version();

  Changes changesAfter(long version);
}
