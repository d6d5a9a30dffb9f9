package dev.repfarm.cli.client;

import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.service.Archive;
import dev.repfarm.coordinator.status.Extension;
import dev.repfarm.coordinator.status.NotFound;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.web.studies.Export;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A data folder with no coordinator running. Asking about a folder never creates it. */
public final class FolderStudies implements Studies {
  private final Path data;
  private final @Nullable Archive archive;

  public FolderStudies(Path data) {
    this.data = data;
    archive = Files.exists(data.resolve("repfarm.db")) ? Archive.open(data) : null;
  }

  private Archive archive() {
    if (archive == null) {
      throw new NotFound(
          "No studies are kept in "
              + data
              + ". Name another folder with --data, or a coordinator with --url.");
    }
    return archive;
  }

  @Override
  public Page<StudySummary> list(StudyQuery query) {
    return archive == null ? new Page<>(List.of(), query.offset(), 0) : archive.list(query);
  }

  @Override
  public StudySummary summary(String id) {
    return archive().summary(id);
  }

  @Override
  public Result result(String id) {
    return archive().result(id);
  }

  @Override
  public StudySummary pause(String id) {
    return archive().pause(id);
  }

  @Override
  public StudySummary resume(String id) {
    return archive().resume(id);
  }

  @Override
  public StudySummary cancel(String id) {
    return archive().cancel(id);
  }

  @Override
  public StudySummary extend(String id, Extension extension) {
    return archive().extend(id, extension);
  }

  @Override
  public void delete(String id) {
    archive().delete(id);
  }

  @Override
  public List<ScheduleSummary> schedules() {
    return archive == null ? List.of() : archive.schedules();
  }

  @Override
  public void removeSchedule(String id) {
    archive().removeSchedule(id);
  }

  @Override
  public void export(String id, Export form, OutputStream out) throws IOException {
    form.write(archive(), id, out);
  }

  @Override
  public void backup(Path file) {
    archive().backup(file);
  }

  @Override
  public void close() {
    if (archive != null) {
      archive.close();
    }
  }
}
