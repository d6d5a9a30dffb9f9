package dev.repfarm.cli.client;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.coordinator.status.Extension;
import dev.repfarm.coordinator.status.FarmStatus;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.ScheduleEdit;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.coordinator.status.Submitted;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.wording.Labels;
import dev.repfarm.web.drafts.Draft;
import dev.repfarm.web.studies.Export;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A running coordinator, through its API. */
public final class RemoteClient implements StudyClient {
  private static final TypeReference<StudySummary> SUMMARY = new TypeReference<>() {};
  private static final TypeReference<ScheduleSummary> SCHEDULE = new TypeReference<>() {};
  private static final TypeReference<JsonNode> TREE = new TypeReference<>() {};

  private record Schedules(List<ScheduleSummary> items) {}

  private final Api api;

  /**
   * @param coordinators their dashboards' addresses, each ending in a slash
   * @param certificate a PEM file to trust in place of the system's authorities
   */
  public RemoteClient(List<URI> coordinators, String token, @Nullable Path certificate) {
    api = new Api(coordinators, token, certificate);
  }

  public Submitted submit(Draft draft) {
    return api.post("studies", draft, new TypeReference<Submitted>() {});
  }

  public FarmStatus farm() {
    return api.get("workers", new TypeReference<FarmStatus>() {});
  }

  /**
   * The whole address of a link that works once; for the caller's own role unless it is for a
   * viewer.
   */
  public String signInLink(boolean viewer) {
    JsonNode made =
        api.post(viewer ? "sign-in-links?role=viewer" : "sign-in-links", Map.of(), TREE);
    return api.base() + made.path("link").asText();
  }

  /** Returns where the new token is, on the coordinator's machine. */
  public String rotate(String token) {
    return api.post("tokens/" + token + "/rotate", Map.of(), TREE).path("file").asText();
  }

  @Override
  public Page<StudySummary> list(StudyQuery query) {
    String states = query.states().stream().map(State::keyword).collect(Collectors.joining(","));
    return api.get(
        "studies?search=%s&state=%s&offset=%s&limit=%s"
            .formatted(Api.escape(query.search()), states, query.offset(), query.limit()),
        new TypeReference<Page<StudySummary>>() {});
  }

  @Override
  public StudySummary summary(String id) {
    return api.poll(study(id), SUMMARY);
  }

  @Override
  public Result result(String id) {
    return api.get(study(id) + "/result", new TypeReference<Result>() {});
  }

  @Override
  public StudySummary pause(String id) {
    return api.post(study(id) + "/pause", Map.of(), SUMMARY);
  }

  @Override
  public StudySummary resume(String id) {
    return api.post(study(id) + "/resume", Map.of(), SUMMARY);
  }

  @Override
  public StudySummary cancel(String id) {
    return api.post(study(id) + "/cancel", Map.of(), SUMMARY);
  }

  @Override
  public StudySummary extend(String id, Extension extension) {
    return api.post(study(id) + "/extend", extension, SUMMARY);
  }

  @Override
  public StudySummary label(String id, Labels labels) {
    return api.post(study(id) + "/labels", labels, SUMMARY);
  }

  @Override
  public void delete(String id) {
    api.delete(study(id));
  }

  @Override
  public List<ScheduleSummary> schedules() {
    return api.get("schedules", new TypeReference<Schedules>() {}).items();
  }

  @Override
  public ScheduleSummary pauseSchedule(String id) {
    return api.post("schedules/" + Api.escape(id) + "/pause", Map.of(), SCHEDULE);
  }

  @Override
  public ScheduleSummary resumeSchedule(String id) {
    return api.post("schedules/" + Api.escape(id) + "/resume", Map.of(), SCHEDULE);
  }

  @Override
  public ScheduleSummary editSchedule(String id, ScheduleEdit edit) {
    return api.post("schedules/" + Api.escape(id) + "/edit", edit, SCHEDULE);
  }

  @Override
  public void removeSchedule(String id) {
    api.delete("schedules/" + Api.escape(id));
  }

  @Override
  public void export(String id, Export form, OutputStream out) throws IOException {
    api.download(study(id) + "/" + form.route(), out);
  }

  @Override
  public void backup(Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      api.download("backup", out);
    }
  }

  @Override
  public void close() {
    // Java 17's HttpClient has nothing to close.
  }

  private static String study(String id) {
    // An empty id, as from an unset variable of the shell, would name the whole list.
    if (!id.matches("\\w+")) {
      throw new NotFound("'" + id + "' is not the id of a study. 'repfarm status' lists them.");
    }
    return "studies/" + id;
  }
}
