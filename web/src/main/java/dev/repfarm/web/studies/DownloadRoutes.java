package dev.repfarm.web.studies;

import dev.repfarm.coordinator.service.StudyService;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.web.http.Call;
import dev.repfarm.web.http.Download;
import dev.repfarm.web.http.Reply;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import dev.repfarm.web.http.WorkPool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Exports and backups, streamed at the pace of their reader. */
public final class DownloadRoutes {
  private static final int NAME_CHARACTERS = 60;

  private final StudyService service;

  /** In the data folder, as the system's temporary folder may be far smaller than the store. */
  private final Path scratch;

  private final AtomicLong backups = new AtomicLong();

  public DownloadRoutes(StudyService service, Path data) {
    this.service = service;
    this.scratch = data.resolve("downloads");
    clearScratch();
  }

  public void addTo(Routes routes) {
    for (Export.Format format : Export.Format.values()) {
      routes.get(
          StudyRoutes.STUDY + "/" + format.route,
          Role.VIEWER,
          WorkPool.DOWNLOAD,
          call -> export(call, Export.of(format, call.all("table"))));
    }
    routes.get("/api/v1/backup", Role.ADMIN, WorkPool.DOWNLOAD, this::backup);
  }

  private Reply export(Call call, Export export) {
    StudySummary study = service.summary(call.part("id"));
    String name =
        study
            .name()
            .codePoints()
            .limit(NAME_CHARACTERS)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    String fileName =
        (name + "-" + study.id() + "-" + export.tableNames("-"))
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "")
            + "."
            + export.format().keyword();
    return Download.send(
        call, export.format().type, fileName, out -> export.write(service, study.id(), out));
  }

  private Reply backup(Call call) {
    return Download.send(
        call,
        "application/vnd.sqlite3",
        "repfarm-" + LocalDate.now(ZoneId.systemDefault()) + ".db",
        out -> {
          Path copy = Files.createDirectories(scratch).resolve(backups.incrementAndGet() + ".db");
          try {
            service.backup(copy);
            Files.copy(copy, out);
          } finally {
            Files.deleteIfExists(copy);
          }
        });
  }

  /** Removes the copies that a coordinator was sending when it was killed. */
  private void clearScratch() {
    if (Files.isDirectory(scratch)) {
      try (Stream<Path> left = Files.list(scratch)) {
        for (Path file :
            left.filter(each -> each.toFile().getName().matches("\\d+\\.db.*")).toList()) {
          Files.delete(file);
        }
      } catch (IOException e) {
        throw new StoreUnavailable(
            "Cannot clear " + scratch + ": " + e.getMessage() + ". Remove that folder.", e);
      }
    }
  }
}
