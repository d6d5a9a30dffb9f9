package dev.repfarm.web.studies;

import dev.repfarm.coordinator.service.StudyService;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.conclusion.Presentation;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.inspection.Contrast;
import dev.repfarm.study.inspection.Histogram;
import dev.repfarm.study.inspection.SideBySide;
import dev.repfarm.study.inspection.StoredStudy;
import dev.repfarm.study.presentation.Focus;
import dev.repfarm.study.presentation.SavingsText;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.text.Typed;
import dev.repfarm.web.http.Call;
import dev.repfarm.web.http.Reply;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import dev.repfarm.web.http.WorkPool;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** What studies found. Each answer is made once for a version of its study, however many ask. */
public final class ResultRoutes {
  private static final int MOST_DIFFERENCES = 200;
  private static final int MOST_SIDES = 12;

  private enum View implements Keyword {
    WHOLE,
    BRIEF,
    SHOWN
  }

  /** The savings, and the share of the variance removed, are by output. */
  private record DesignDetail(
      DesignResult design,
      List<Difference> differences,
      Map<String, Table> savings,
      Map<String, String> removed) {}

  private final StudyService service;
  private final Views views =
      new Views(Math.min(128L << 20, Runtime.getRuntime().maxMemory() / 16), System::nanoTime);

  public ResultRoutes(StudyService service) {
    this.service = service;
  }

  public void addTo(Routes routes) {
    String study = StudyRoutes.STUDY;
    routes.get(study + "/result", Role.VIEWER, WorkPool.READING, this::result);
    routes.get(study + "/presentation", Role.VIEWER, WorkPool.READING, this::presentation);
    routes.get("/api/v1/side-by-side", Role.VIEWER, WorkPool.READING, this::sideBySide);
    routes.get(study + "/design", Role.VIEWER, WorkPool.READING, this::design);
    routes.get(
        study + "/history",
        Role.VIEWER,
        WorkPool.READING,
        call -> view(call, List.of("history"), id -> Map.of("items", service.history(id))));
    routes.get(study + "/histogram", Role.VIEWER, WorkPool.READING, this::histogram);
    routes.get(
        "/api/v1/difference",
        Role.VIEWER,
        WorkPool.READING,
        call -> Reply.json(Contrast.of(side(call, "a"), side(call, "b"))));
  }

  private Reply result(Call call) {
    String asked = Objects.requireNonNullElse(call.optional("view"), "whole");
    View view = Call.choice("view", asked, List.of(View.values()));
    StudySummary study = service.summary(call.part("id"));
    return Reply.of(
        views.get(
            study,
            List.of(view.keyword()),
            () ->
                switch (view) {
                  case WHOLE -> service.resultJson(study.id());
                  case BRIEF -> ShownJson.brief(service.result(study.id()));
                  case SHOWN -> ShownJson.shown(service.result(study.id()));
                }));
  }

  private Reply presentation(Call call) {
    return view(
        call,
        List.of("presentation", String.valueOf(call.request().query())),
        id -> {
          Result result = service.result(id);
          Presentation shown = new Presentation(result);
          StoredStudy stored = result.provisional() ? null : service.study(id);
          return shown.screen(
              focus(call, shown.outputs(), shown.usualFocus().output()),
              stored == null
                  ? null
                  : (design, less) ->
                      Contrast.of(
                              new Contrast.Side(stored, result, design),
                              new Contrast.Side(stored, result, less))
                          .differences());
        });
  }

  private Reply sideBySide(Call call) {
    List<String> keys = call.all("d");
    if (keys.isEmpty()
        || keys.size() > MOST_SIDES
        || !keys.stream().allMatch(key -> key.contains(":"))) {
      throw new BadInput("Give from 1 to " + MOST_SIDES + " designs, each as d=STUDY:DESIGN.");
    }
    List<Contrast.Side> sides =
        keys.stream().map(key -> key.split(":", 2)).map(key -> side(key[0], key[1])).toList();
    return Reply.json(
        ShownJson.tree(
            SideBySide.of(
                sides, outputs -> focus(call, outputs, outputs.stream().findFirst().orElse("")))));
  }

  /**
   * The choices come from a page's address, so one that makes no sense is as if it were not made.
   */
  private static Focus focus(Call call, List<String> outputs, String usual) {
    String asked = Objects.requireNonNullElse(call.optional("output"), "");
    String output = outputs.contains(asked) || outputs.isEmpty() ? asked : usual;
    String goal = Objects.requireNonNullElse(call.optional("goal." + output), "");
    BigDecimal typed =
        Typed.number(Objects.requireNonNullElse(call.optional("band." + output), ""));
    double band = typed == null ? 0 : typed.doubleValue();
    return new Focus(
        output,
        call.optional("against"),
        call.all("against").contains(""),
        "min".equals(goal) || "max".equals(goal) ? Goal.named(goal) : null,
        band > 0 && Double.isFinite(band) ? band : null);
  }

  private Reply design(Call call) {
    String name = call.required("name");
    return view(
        call,
        List.of("design", name),
        id -> {
          Result result = service.result(id);
          DesignResult design =
              result.designs().stream()
                  .filter(each -> each.name().equals(name))
                  .findFirst()
                  .orElseThrow(
                      () -> new NotFound("Study " + id + " has no design '" + name + "'."));
          List<Difference> own =
              result.differences().stream()
                  .filter(each -> each.involves(name))
                  .limit(MOST_DIFFERENCES)
                  .toList();
          DesignDetail detail = new DesignDetail(design, own, new HashMap<>(), new HashMap<>());
          design
              .outputs()
              .forEach(
                  (output, estimate) -> {
                    detail
                        .savings()
                        .put(
                            output,
                            SavingsText.table(
                                design,
                                estimate,
                                own.stream()
                                    .filter(each -> each.output().equals(output))
                                    .toList()));
                    detail.removed().put(output, SavingsText.removed(estimate));
                  });
          return detail;
        });
  }

  private Reply histogram(Call call) {
    String design = call.required("design");
    String output = call.required("output");
    return view(
        call,
        List.of("histogram", design, output),
        id -> Histogram.of(service.study(id), design, output));
  }

  private Contrast.Side side(Call call, String which) {
    return side(call.required(which + "_study"), call.required(which + "_design"));
  }

  private Contrast.Side side(String id, String design) {
    return new Contrast.Side(service.study(id), service.result(id), design);
  }

  private Reply view(Call call, List<String> name, Function<String, Object> maker) {
    StudySummary study = service.summary(call.part("id"));
    return Reply.of(
        views.get(
            study,
            name,
            () -> ShownJson.of(maker.apply(study.id()), service.result(study.id()).labels())));
  }
}
