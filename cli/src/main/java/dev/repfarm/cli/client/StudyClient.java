package dev.repfarm.cli.client;

import dev.repfarm.coordinator.status.Extension;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.ScheduleEdit;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.wording.Labels;
import dev.repfarm.web.studies.Export;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** The studies of a coordinator, or of a data folder that has none running. */
public sealed interface StudyClient extends AutoCloseable permits RemoteClient, FolderClient {
  Page<StudySummary> list(StudyQuery query);

  StudySummary summary(String id);

  Result result(String id);

  StudySummary pause(String id);

  StudySummary resume(String id);

  StudySummary cancel(String id);

  StudySummary extend(String id, Extension extension);

  StudySummary label(String id, Labels labels);

  void delete(String id);

  List<ScheduleSummary> schedules();

  void removeSchedule(String id);

  ScheduleSummary pauseSchedule(String id);

  ScheduleSummary resumeSchedule(String id);

  ScheduleSummary editSchedule(String id, ScheduleEdit edit);

  default ScheduleSummary schedule(String id) {
    return schedules().stream()
        .filter(each -> each.id().equals(id))
        .findFirst()
        .orElseThrow(
            () -> new NotFound("There is no schedule " + id + ". 'repfarm schedules' lists them."));
  }

  void export(String id, Export form, OutputStream out) throws IOException;

  /** Copies the store to a file that does not exist yet. */
  void backup(Path file) throws IOException;

  @Override
  void close();

  static boolean isSchedule(String id) {
    return id.matches("s\\d+");
  }
}
