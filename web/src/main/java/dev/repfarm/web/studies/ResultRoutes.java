package dev.repfarm.web.studies;

import dev.repfarm.coordinator.inspection.Contrast;
import dev.repfarm.coordinator.inspection.Histogram;
import dev.repfarm.coordinator.result.DesignResult;
import dev.repfarm.coordinator.result.Difference;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.service.Archive;
import dev.repfarm.coordinator.status.NotFound;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.web.http.Call;
import dev.repfarm.web.http.Lane;
import dev.repfarm.web.http.Reply;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import dev.repfarm.worker.json.Json;
import dev.repfarm.worker.json.Keyword;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** What studies found. Each answer is made once for a version of its study, however many ask. */
public final class ResultRoutes {
  private static final int MOST_DIFFERENCES = 200;

  private enum View implements Keyword {
    WHOLE,
    BRIEF
  }

  private record DesignDetail(DesignResult design, List<Difference> differences) {}

  private final Archive archive;
  private final Views views =
      new Views(Math.min(128L << 20, Runtime.getRuntime().maxMemory() / 16), System::nanoTime);

  public ResultRoutes(Archive archive) {
    this.archive = archive;
  }

  public void addTo(Routes routes) {
    String study = StudyRoutes.STUDY;
    routes.get(study + "/result", Role.VIEWER, Lane.READING, this::result);
    routes.get(study + "/design", Role.VIEWER, Lane.READING, this::design);
    routes.get(
        study + "/history",
        Role.VIEWER,
        Lane.READING,
        call -> view(call, List.of("history"), id -> Map.of("items", archive.history(id))));
    routes.get(study + "/histogram", Role.VIEWER, Lane.READING, this::histogram);
    routes.get(
        "/api/v1/difference",
        Role.VIEWER,
        Lane.READING,
        call -> Reply.json(Contrast.of(side(call, "a"), side(call, "b"))));
  }

  private Reply result(Call call) {
    String asked = Objects.requireNonNullElse(call.optional("view"), "whole");
    View view = Call.choice("view", asked, List.of(View.values()));
    StudySummary study = archive.summary(call.part("id"));
    return Reply.of(
        views.get(
            study,
            List.of(view.keyword()),
            () -> {
              byte[] whole = archive.resultJson(study.id());
              return view == View.WHOLE ? whole : BriefResult.of(whole);
            }));
  }

  private Reply design(Call call) {
    String name = call.required("name");
    return view(
        call,
        List.of("design", name),
        id -> {
          Result result = archive.result(id);
          DesignResult design =
              result.designs().stream()
                  .filter(each -> each.name().equals(name))
                  .findFirst()
                  .orElseThrow(
                      () -> new NotFound("Study " + id + " has no design '" + name + "'."));
          return new DesignDetail(
              design,
              result.differences().stream()
                  .filter(each -> each.a().equals(name) || each.b().equals(name))
                  .limit(MOST_DIFFERENCES)
                  .toList());
        });
  }

  private Reply histogram(Call call) {
    String design = call.required("design");
    String output = call.required("output");
    return view(
        call,
        List.of("histogram", design, output),
        id -> Histogram.of(archive.study(id), design, output));
  }

  private Contrast.Side side(Call call, String which) {
    String id = call.required(which + "_study");
    return new Contrast.Side(
        archive.study(id), archive.result(id), call.required(which + "_design"));
  }

  private Reply view(Call call, List<String> name, Function<String, Object> maker) {
    StudySummary study = archive.summary(call.part("id"));
    return Reply.of(
        views.get(
            study,
            name,
            () -> Json.write(maker.apply(study.id())).getBytes(StandardCharsets.UTF_8)));
  }
}
