package dev.repfarm.web.studies;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.coordinator.service.StudyService;
import dev.repfarm.coordinator.status.Extension;
import dev.repfarm.coordinator.status.ScheduleEdit;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.inspection.StoredStudy;
import dev.repfarm.study.result.State;
import dev.repfarm.study.wording.Labels;
import dev.repfarm.web.http.Call;
import dev.repfarm.web.http.Download;
import dev.repfarm.web.http.Reply;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import dev.repfarm.web.http.WorkPool;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Lists and manages studies and schedules, and gives back what they were made from. */
public final class StudyRoutes {
  static final String STUDY = "/api/v1/studies/{id}";
  private static final String SCHEDULE = "/api/v1/schedules/{id}";
  private static final int USUAL_PAGE = 50;
  private static final int LARGEST_PAGE = 1_000;
  private static final int MOST_DESIGNS_SHOWN = 1_000;

  private record Source(String fileName, String text, List<ModelFile> files, JsonNode study) {}

  private record Schedules(List<ScheduleSummary> items, String zone) {}

  private final StudyService service;

  public StudyRoutes(StudyService service) {
    this.service = service;
  }

  public void addTo(Routes routes) {
    routes.get("/api/v1/studies", Role.VIEWER, WorkPool.QUICK, this::list);
    routes.get(
        STUDY, Role.VIEWER, WorkPool.QUICK, call -> Reply.json(service.summary(call.part("id"))));
    routes.get(STUDY + "/source", Role.VIEWER, WorkPool.READING, this::source);
    routes.get(STUDY + "/file", Role.VIEWER, WorkPool.DOWNLOAD, this::file);
    routes.get(
        STUDY + "/replications",
        Role.VIEWER,
        WorkPool.READING,
        call ->
            Reply.json(
                service.replications(
                    call.part("id"), call.optional("design"), offset(call), limit(call))));
    routes.post(
        STUDY + "/pause",
        Role.ADMIN,
        WorkPool.CHANGE,
        call -> Reply.json(service.pause(call.part("id"))));
    routes.post(
        STUDY + "/resume",
        Role.ADMIN,
        WorkPool.CHANGE,
        call -> Reply.json(service.resume(call.part("id"))));
    routes.post(
        STUDY + "/cancel",
        Role.ADMIN,
        WorkPool.CHANGE,
        call -> Reply.json(service.cancel(call.part("id"))));
    routes.post(
        STUDY + "/extend",
        Role.ADMIN,
        WorkPool.CHANGE,
        call -> Reply.json(service.extend(call.part("id"), call.body(Extension.class))));
    routes.post(
        STUDY + "/labels",
        Role.ADMIN,
        WorkPool.CHANGE,
        call -> Reply.json(service.label(call.part("id"), call.body(Labels.class))));
    routes.delete(
        STUDY,
        Role.ADMIN,
        WorkPool.CHANGE,
        call -> {
          service.delete(call.part("id"));
          return Reply.empty();
        });
    routes.get(
        "/api/v1/schedules",
        Role.VIEWER,
        WorkPool.QUICK,
        call -> Reply.json(new Schedules(service.schedules(), ZoneId.systemDefault().getId())));
    routes.post(
        SCHEDULE + "/pause",
        Role.ADMIN,
        WorkPool.CHANGE,
        call -> Reply.json(service.pauseSchedule(call.part("id"))));
    routes.post(
        SCHEDULE + "/resume",
        Role.ADMIN,
        WorkPool.CHANGE,
        call -> Reply.json(service.resumeSchedule(call.part("id"))));
    routes.post(
        SCHEDULE + "/edit",
        Role.ADMIN,
        WorkPool.CHANGE,
        call -> Reply.json(service.editSchedule(call.part("id"), call.body(ScheduleEdit.class))));
    routes.delete(
        SCHEDULE,
        Role.ADMIN,
        WorkPool.CHANGE,
        call -> {
          service.removeSchedule(call.part("id"));
          return Reply.empty();
        });
  }

  private Reply list(Call call) {
    Set<State> states =
        Arrays.stream(Objects.requireNonNullElse(call.optional("state"), "").split(","))
            .filter(word -> !word.isEmpty())
            .map(word -> Call.choice("state", word, List.of(State.values())))
            .collect(Collectors.toSet());
    return Reply.json(
        service.list(
            new StudyQuery(
                Objects.requireNonNullElse(call.optional("search"), ""),
                states,
                offset(call),
                limit(call))));
  }

  private static long offset(Call call) {
    return call.whole("offset", 0, 0, 1_000_000_000_000_000L);
  }

  private static int limit(Call call) {
    return (int) call.whole("limit", USUAL_PAGE, 1, LARGEST_PAGE);
  }

  private Reply source(Call call) {
    StoredStudy stored = service.study(call.part("id"));
    List<Design> designs = stored.study().designs();
    ObjectNode study = Json.mapper().valueToTree(stored.study());
    study.putPOJO("designs", designs.subList(0, Math.min(designs.size(), MOST_DESIGNS_SHOWN)));
    return Reply.json(new Source(stored.fileName(), stored.text(), stored.files(), study));
  }

  private Reply file(Call call) {
    String path = call.required("path");
    byte[] content =
        service.study(call.part("id")).files().stream()
            .filter(file -> file.path().equals(path))
            .findFirst()
            .map(file -> service.blobs().get(file.sha256()))
            .orElseThrow(
                () -> new NotFound("Study " + call.part("id") + " has no file '" + path + "'."));
    return Download.send(
        call,
        "application/octet-stream",
        path.substring(path.lastIndexOf('/') + 1),
        out -> out.write(content));
  }
}
