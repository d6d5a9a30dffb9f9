package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.calendar.Starts;
import dev.repfarm.coordinator.calendar.Timetable;
import dev.repfarm.coordinator.scheduler.LiveScheduler;
import dev.repfarm.coordinator.scheduler.WorkerEvents;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.coordinator.status.Coordinators;
import dev.repfarm.coordinator.status.FarmStatus;
import dev.repfarm.coordinator.status.Leadership;
import dev.repfarm.coordinator.status.Pulse;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.status.Submitted;
import dev.repfarm.coordinator.store.Catalogue;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.SharedStore;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.coordinator.trial.FarmSite;
import dev.repfarm.coordinator.trial.LocalSite;
import dev.repfarm.coordinator.trial.ModelSite;
import dev.repfarm.coordinator.trial.UrgentTasks;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.State;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one process that runs a data directory's studies and schedules, on whatever workers join. */
public final class Coordinator implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Coordinator.class);
  private static final long LOOK_MILLIS = 200;
  private static final long CLOSE_PATIENCE_SECONDS = 5;

  private final Store store;
  private final Secrets secrets;
  private final StudyService service;
  private final LiveScheduler scheduler;
  private final UrgentTasks urgent;
  private final boolean runsModels;
  private final List<Pulse> pulses = new CopyOnWriteArrayList<>();
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();
  private final ScheduledExecutorService chores =
      Executors.newScheduledThreadPool(
          3,
          work -> {
            Thread thread = new Thread(work, "coordinator-chores");
            thread.setDaemon(true);
            return thread;
          });
  private volatile Coordinators coordinators = Coordinators.NONE;
  private long versionTold;
  private boolean blockedTold;

  /**
   * How to start.
   *
   * @param threads local ones; 0 for none
   * @param webhook where to announce the end of each study, or null
   */
  public record Settings(
      Path data, int threads, MeterRegistry meters, @Nullable WebhookTarget webhook) {}

  /** Hears of changes, by any process, a few times a second at most. It must not block. */
  public interface Listener {
    default void studyChanged(StudySummary summary) {}

    default void studyDeleted(String id) {}

    default void schedulesChanged() {}
  }

  /** Closing it ends a listener's calls. */
  public interface Subscription extends AutoCloseable {
    @Override
    void close();
  }

  private interface Chore {
    void run() throws InterruptedException;
  }

  private Coordinator(Store store, Secrets secrets, Settings settings) {
    this.store = store;
    this.secrets = secrets;
    ClaimedStudies claims = store.coordinate();
    versionTold = store.catalogue().version();
    listeners.add(new StudyMeters(settings.meters(), System::nanoTime));
    SchedulerMeters meters = new SchedulerMeters(settings.meters());
    LiveScheduler live =
        LiveScheduler.start(
            claims, Procedures::of, settings.threads(), store.catalogue()::blob, meters);
    meters.follow(live);
    scheduler = live;
    urgent = new UrgentTasks(live);
    runsModels = settings.threads() > 0;
    service =
        new StudyService(
            store,
            new StudyService.Host() {
              @Override
              public void commanded() {
                live.refreshSoon();
              }

              @Override
              public @Nullable String problem() {
                return live.status().problem();
              }
            });
  }

  /** Takes up every study and schedule where the last coordinator left it. */
  public static Coordinator start(Settings settings) {
    if (settings.threads() < 0) {
      throw new BadInput("threads: give 0 or more, not " + settings.threads() + ".");
    }
    return start(Stores.open(settings.data()), Secrets.in(settings.data()), settings);
  }

  /** The store is closed with the coordinator, or at once if it cannot start. */
  static Coordinator start(Store store, Secrets secrets, Settings settings) {
    try {
      Coordinator coordinator = new Coordinator(store, secrets, settings);
      Timetable timetable = new Timetable(store);
      Webhook webhook = new Webhook(store.notices(), settings.webhook(), settings.meters());
      coordinator.repeat(coordinator::tellListeners);
      coordinator.repeat(
          () -> {
            store.transitions().pauseAbandoned();
            timetable.startWhatIsDue(Instant.now());
          });
      coordinator.repeat(() -> webhook.announceWhatIsDue(System::currentTimeMillis));
      if (store instanceof SharedStore shared) {
        coordinator.repeat(() -> coordinator.coordinators = shared.coordinators());
      }
      return coordinator;
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  /** The next few times at which these options would start a study; none for at once. */
  public static List<String> previewStarts(SubmitOptions options) {
    Instant now = Instant.now();
    return Starts.check(options, now).preview(now);
  }

  public StudyService service() {
    return service;
  }

  public Submitted submit(Submission submission, SubmitOptions options) {
    Instant now = Instant.now();
    Starts starts = Starts.check(options, now);
    Procedures.of(submission.study());
    Timing timing = starts.timing(now);
    if (starts.recurs()) {
      long firstDue = Objects.requireNonNull(timing.startAt());
      return new Submitted(
          "s" + store.schedules().add(submission, starts.settled(), firstDue), true);
    }
    StudyRow row = store.transitions().submit(submission, timing, now.toEpochMilli());
    scheduler.refreshSoon();
    return new Submitted(Long.toString(row.id()), false);
  }

  /** It does not wait for the store. */
  public FarmStatus farm() {
    return scheduler.status();
  }

  /** It does not wait for the store. */
  public Leadership leadership() {
    return store instanceof SharedStore shared ? shared.leadership() : Leadership.LEADING;
  }

  /** Those that share the store, as they stood a moment ago. */
  public Coordinators coordinators() {
    return coordinators;
  }

  public Secrets secrets() {
    return secrets;
  }

  /** Whether a background loop has died, hung, or kept failing, so that a restart is due. */
  public boolean isFailing() {
    return scheduler.hasStopped() || pulses.stream().anyMatch(Pulse::hasStopped);
  }

  /** Where submitted models may be loaded. {@code declared} is what their sender saw of them. */
  public ModelSite modelSite(Map<String, Description> declared) {
    return runsModels ? LocalSite.forSentStudies() : new FarmSite(urgent, declared);
  }

  public WorkerEvents workforce() {
    return urgent;
  }

  public Blobs blobs() {
    return hash -> {
      byte[] tried = urgent.file(hash);
      return tried != null ? tried : service.blobs().get(hash);
    };
  }

  public Subscription subscribe(Listener listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  /** Running studies stay so in the store, and go on when a coordinator next starts. */
  @Override
  public void close() {
    chores.shutdownNow();
    scheduler.close();
    try {
      chores.awaitTermination(CLOSE_PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      store.close();
    }
  }

  private void tellListeners() {
    Catalogue.Changes changes = store.catalogue().changesAfter(versionTold);
    List<StudyRow> changed = new ArrayList<>(changes.studies());
    boolean blocked = farm().problem() != null;
    if (blocked != blockedTold) {
      changed.addAll(store.catalogue().inState(State.RUNNING));
    }
    versionTold = changes.version();
    blockedTold = blocked;
    boolean schedules =
        changes.schedules()
            || changed.stream()
                .anyMatch(row -> row.schedule() != null && row.state() != State.RUNNING);
    List<StudySummary> summaries = changed.stream().map(service::show).toList();
    for (Listener listener : listeners) {
      summaries.forEach(listener::studyChanged);
      changes.deleted().forEach(id -> listener.studyDeleted(id.toString()));
      if (schedules) {
        listener.schedulesChanged();
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The chore reports its own faults.
  private void repeat(Chore chore) {
    AtomicReference<String> lastFault = new AtomicReference<>("");
    Pulse pulse = new Pulse(System::nanoTime);
    pulses.add(pulse);
    chores.scheduleWithFixedDelay(
        () -> {
          try {
            chore.run();
            lastFault.set("");
            pulse.beat();
          } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
          } catch (RuntimeException | Error fault) {
            if (fault instanceof StoreUnavailable) {
              pulse.beat();
            }
            if (!fault.toString().equals(lastFault.getAndSet(fault.toString()))) {
              log(fault);
            }
          }
        },
        0,
        LOOK_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  private static void log(Throwable fault) {
    if (fault instanceof StoreUnavailable) {
      LOG.error("{}", fault.getMessage());
    } else {
      LOG.error("The coordinator met a fault, and will try again", fault);
    }
  }
}
