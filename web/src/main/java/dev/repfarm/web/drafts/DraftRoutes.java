package dev.repfarm.web.drafts;

import dev.repfarm.coordinator.review.Capacity;
import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.trial.ModelSite;
import dev.repfarm.coordinator.trial.TrialReport;
import dev.repfarm.coordinator.trial.Trials;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.run.FailureReport;
import dev.repfarm.web.http.Call;
import dev.repfarm.web.http.Problem;
import dev.repfarm.web.http.Reply;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import dev.repfarm.web.http.WorkPool;
import dev.repfarm.worker.builtin.BuiltInModels;
import dev.repfarm.worker.simulator.Simulator;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** From a choice of model to a submitted study. */
public final class DraftRoutes {
  /** How long someone at a form waits for one replication. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private static final int MANY_DESIGNS = 100;

  private record Cost(
      @Nullable Problem error,
      @Nullable Long replications,
      @Nullable Boolean exact,
      @Nullable Double secondsPerReplication,
      @Nullable Integer threads,
      @Nullable Double seconds,
      @Nullable Range range,
      List<String> outputs,
      @Nullable FailureReport failure) {
    static Cost unknown(Problem error, @Nullable FailureReport failure) {
      return new Cost(error, null, null, null, null, null, null, List.of(), failure);
    }
  }

  /** Its times are on the farm's threads, or with none, on one. */
  private record Range(
      long fewestReplications,
      @Nullable Long mostReplications,
      double fewestSeconds,
      @Nullable Double mostSeconds) {}

  private record Model(String name, Description description) {}

  private record Validation(
      @Nullable Problem error,
      @Nullable String name,
      @Nullable Integer designs,
      @Nullable Description description) {}

  private record Starts(@Nullable Problem error, List<String> starts) {}

  private final Coordinator coordinator;
  private final Examples examples = new Examples();

  public DraftRoutes(Coordinator coordinator) {
    this.coordinator = coordinator;
  }

  public void addTo(Routes routes) {
    routes.get(
        "/api/v1/models",
        Role.VIEWER,
        WorkPool.QUICK,
        call -> Reply.items(BuiltInModels.names().stream().map(DraftRoutes::builtIn).toList()));
    routes.get(
        "/api/v1/examples", Role.VIEWER, WorkPool.QUICK, call -> Reply.items(examples.all()));
    routes.post("/api/v1/starts", Role.VIEWER, WorkPool.QUICK, DraftRoutes::starts);
    routes.post("/api/v1/validate", Role.ADMIN, WorkPool.MODEL, this::validate);
    routes.post("/api/v1/estimate", Role.ADMIN, WorkPool.MODEL, this::estimate);
    routes.post("/api/v1/studies", Role.ADMIN, WorkPool.MODEL, this::submit);
  }

  private static Model builtIn(String name) {
    try (Simulator model = BuiltInModels.open(name)) {
      return new Model(name, model.describe(Map.of()));
    }
  }

  private static Reply starts(Call call) {
    SubmitOptions options = call.body(SubmitOptions.class);
    try {
      return Reply.json(new Starts(null, Coordinator.previewStarts(options)));
    } catch (BadInput fault) {
      return Reply.json(new Starts(Problem.of(fault), List.of()));
    }
  }

  private Reply validate(Call call) {
    Draft draft = call.body(Draft.class);
    try {
      ModelSite site = site(draft);
      Submission submission = read(draft);
      Study study = submission.study();
      return Reply.json(
          new Validation(
              null, study.name(), study.designs().size(), Trials.describe(submission, site)));
    } catch (BadInput | InvalidModel fault) {
      return Reply.json(new Validation(Problem.of(fault), null, null, null));
    }
  }

  private Reply estimate(Call call) {
    Draft draft = call.body(Draft.class);
    try {
      TrialReport trial = Trials.estimate(read(draft), PATIENCE, site(draft));
      TrialReport.Cost cost = trial.cost();
      if (cost == null) {
        return Reply.json(
            Cost.unknown(
                Problem.of(Objects.requireNonNull(trial.failure()).cause()), trial.failure()));
      }
      int threads = coordinator.farm().threads();

      return Reply.json(
          new Cost(
              null,
              cost.replications(),
              cost.exact(),
              cost.secondsPerReplication(),
              threads,
              threads == 0 ? null : cost.seconds() / cost.busy(threads),
              new Range(
                  cost.fewestReplications(),
                  cost.mostReplications(),
                  cost.shortestOn(threads),
                  cost.longestOn(threads)),
              trial.outputs(),
              null));
    } catch (BadInput | InvalidModel fault) {
      return Reply.json(Cost.unknown(Problem.of(fault), null));
    }
  }

  private Reply submit(Call call) {
    Draft draft = call.body(Draft.class);
    return Reply.json(
            coordinator.submit(
                read(draft), Objects.requireNonNullElse(draft.options(), SubmitOptions.NOW)))
        .status(201);
  }

  private Submission read(Draft draft) {
    Submission submission =
        draft.read(
            hash -> {
              byte[] stored = coordinator.blobs().get(hash);
              return stored != null ? stored : examples.get(hash);
            },
            site(draft));
    Study study = submission.study();
    // Asking a model again takes a while, and a few designs are found too large when they first
    // run.
    int outputs =
        study.designs().size() > MANY_DESIGNS
            ? Trials.describe(submission, site(draft)).outputs().size()
            : 0;
    String refusal = Capacity.ofThisHeap().refusal(Capacity.sizeOf(study, outputs));
    if (refusal != null) {
      throw new BadInput(new BadInput.Place(submission.fileName(), 0, ""), refusal);
    }
    return submission;
  }

  private ModelSite site(Draft draft) {
    return coordinator.modelSite(Objects.requireNonNullElse(draft.declared(), Map.of()));
  }
}
