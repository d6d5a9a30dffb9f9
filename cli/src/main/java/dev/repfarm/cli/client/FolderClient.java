package dev.repfarm.cli.client;

import dev.repfarm.coordinator.service.Stores;
import dev.repfarm.coordinator.service.StudyService;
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
import org.jspecify.annotations.Nullable;

/** A data folder with no coordinator running. Asking about a folder never creates it. */
public final class FolderClient implements StudyClient {
  private final Path data;
  private final @Nullable StudyService service;

  public FolderClient(Path data) {
    this.data = data;
    service = Stores.exists(data) ? StudyService.open(data) : null;
  }

  /** On a shared store, whatever the folder holds. */
  public FolderClient(Path data, String store) {
    this.data = data;
    service = StudyService.openShared(store);
  }

  private StudyService service() {
    if (service == null) {
      throw new NotFound(
          "No studies are kept in %s. Name another folder with --data, or a coordinator with --url."
              .formatted(data));
    }
    return service;
  }

  @Override
  public Page<StudySummary> list(StudyQuery query) {
    return service == null ? new Page<>(List.of(), query.offset(), 0) : service.list(query);
  }

  @Override
  public StudySummary summary(String id) {
    return service().summary(id);
  }

  @Override
  public Result result(String id) {
    return service().result(id);
  }

  @Override
  public StudySummary pause(String id) {
    return service().pause(id);
  }

  @Override
  public StudySummary resume(String id) {
    return service().resume(id);
  }

  @Override
  public StudySummary cancel(String id) {
    return service().cancel(id);
  }

  @Override
  public StudySummary extend(String id, Extension extension) {
    return service().extend(id, extension);
  }

  @Override
  public StudySummary label(String id, Labels labels) {
    return service().label(id, labels);
  }

  @Override
  public void delete(String id) {
    service().delete(id);
  }

  @Override
  public List<ScheduleSummary> schedules() {
    return service == null ? List.of() : service.schedules();
  }

  @Override
  public ScheduleSummary pauseSchedule(String id) {
    return service().pauseSchedule(id);
  }

  @Override
  public ScheduleSummary resumeSchedule(String id) {
    return service().resumeSchedule(id);
  }

  @Override
  public ScheduleSummary editSchedule(String id, ScheduleEdit edit) {
    return service().editSchedule(id, edit);
  }

  @Override
  public void removeSchedule(String id) {
    service().removeSchedule(id);
  }

  @Override
  public void export(String id, Export form, OutputStream out) throws IOException {
    form.write(service(), id, out);
  }

  @Override
  public void backup(Path file) {
    service().backup(file);
  }

  @Override
  public void close() {
    if (service != null) {
      service.close();
    }
  }
}
