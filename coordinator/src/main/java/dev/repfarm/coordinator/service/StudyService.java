package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.calendar.Starts;
import dev.repfarm.coordinator.calendar.Timetable;
import dev.repfarm.coordinator.review.Reviewer;
import dev.repfarm.coordinator.status.Extension;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.ReplicationRow;
import dev.repfarm.coordinator.status.ScheduleEdit;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.coordinator.status.WrongState;
import dev.repfarm.coordinator.store.Catalogue;
import dev.repfarm.coordinator.store.PreparedResult;
import dev.repfarm.coordinator.store.ScheduleStore;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.coordinator.store.StudyTransitions;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.conclusion.Relabelling;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.inspection.StoredStudy;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.wording.Labels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The studies and schedules of a data directory, from any process, whether or not others use it.
 * Any thread may call, and may wait for the store.
 */
public final class StudyService implements AutoCloseable {
  public static final String NO_COORDINATOR = "Waiting for a coordinator: start 'repfarm serve'.";

  private final Store store;
  private final Catalogue catalogue;
  private final Host host;
  private final ResultCache results;
  private final EarlyHistory earlyHistory;

  /** The process in which the archive is open. */
  interface Host {
    Host NONE = new Host() {};

    /** A command has been stored. */
    default void commanded() {}

    /** Why the coordinator in this process cannot write, which it therefore cannot record. */
    default @Nullable String problem() {
      return null;
    }
  }

  StudyService(Store store, Host host) {
    this.store = store;
    this.host = host;
    catalogue = store.catalogue();
    results = new ResultCache(catalogue);
    earlyHistory = new EarlyHistory(store);
  }

  public static StudyService open(Path data) {
    return new StudyService(Stores.openEvenIfReadOnly(data), Host.NONE);
  }

  /** On a shared store, with no data folder. */
  public static StudyService openShared(String address) {
    return new StudyService(Stores.openShared(address), Host.NONE);
  }

  public Page<StudySummary> list(StudyQuery query) {
    pauseAbandoned();
    Page<StudyRow> rows = catalogue.list(query);
    return new Page<>(rows.items().stream().map(this::show).toList(), rows.offset(), rows.total());
  }

  public StudySummary summary(String id) {
    return show(row(id));
  }

  /** Provisional until the study ends. It is computed once, however many read it. */
  public Result result(String id) {
    return results.get(row(id), this::shownState);
  }

  /**
   * The same as JSON in UTF-8. Where it can be, it is copied from the store without being parsed.
   */
  public byte[] resultJson(String id) {
    StudyRow row = row(id);
    return catalogue
        .resultJson(row)
        .flatMap(stored -> StoredJson.withRun(stored, shownState(row), row.runReport()))
        .orElseGet(() -> Json.write(result(id)).getBytes(StandardCharsets.UTF_8));
  }

  public StoredStudy study(String id) {
    long number = number(id);
    Study study = catalogue.plan(number);
    Catalogue.Source source = catalogue.source(number);
    List<Prefix> used = catalogue.used(number);
    Map<String, Series> byName = new LinkedHashMap<>();
    store.observations().series(number).forEach(series -> byName.put(series.name(), series));
    used.forEach(prefix -> byName.put(prefix.series().name(), prefix.series()));
    return new StoredStudy(
        id,
        study,
        source.fileName(),
        source.text(),
        source.files(),
        List.copyOf(byName.values()),
        used,
        store.observations().evidence(number));
  }

  public List<Snapshot> history(String id) {
    List<Snapshot> recorded = catalogue.history(number(id));
    if (recorded.isEmpty()) {
      return recorded;
    }
    return Stream.concat(earlyHistory.before(row(id), recorded.get(0)).stream(), recorded.stream())
        .toList();
  }

  /** The failures first, then the main sample in order, and then any pilots. */
  public Page<ReplicationRow> replications(
      String id, @Nullable String design, long offset, int limit) {
    return new ReplicationPages(store.observations(), study(id), result(id).failure(), design)
        .page(offset, limit);
  }

  public Blobs blobs() {
    return catalogue::blob;
  }

  public List<ScheduleSummary> schedules() {
    return new Timetable(store).summaries(Instant.now());
  }

  /** The studies that it started are kept. */
  public void removeSchedule(String id) {
    store.schedules().remove(scheduleNumber(id));
    host.commanded();
  }

  public ScheduleSummary pauseSchedule(String id) {
    return new Timetable(store).pause(scheduleNumber(id), Instant.now());
  }

  public ScheduleSummary resumeSchedule(String id) {
    return new Timetable(store).resume(scheduleNumber(id), Instant.now());
  }

  public ScheduleSummary editSchedule(String id, ScheduleEdit edit) {
    return new Timetable(store).edit(scheduleNumber(id), edit, Instant.now());
  }

  private static long scheduleNumber(String id) {
    if (!id.matches("s[1-9]\\d{0,17}")) {
      throw ScheduleStore.noSchedule(id);
    }
    return Long.parseLong(id.substring(1));
  }

  public void delete(String id) {
    store.transitions().delete(number(id));
    host.commanded();
  }

  public void backup(Path file) {
    store.backup(file);
  }

  public StudySummary pause(String id) {
    return commanded(store.transitions().pause(row(id).id(), null));
  }

  /** Resumes a paused study, or starts a scheduled one now. */
  public StudySummary resume(String id) {
    return commanded(store.transitions().resume(number(id), System.currentTimeMillis()));
  }

  /** Ends the study with what it has. Cancelling a cancelled study does nothing. */
  public StudySummary cancel(String id) {
    StudyRow row = row(id);
    if (row.state() == State.CANCELLED) {
      return show(row);
    }
    if (row.state().ended()) {
      throw new WrongState(
          "Study %s cannot be cancelled, since it has ended (%s)."
              .formatted(id, row.state().keyword()));
    }
    // Pausing takes it from its scheduler, so that the observations stand still.
    StudyRow paused = store.transitions().pause(row.id(), StudyTransitions.CANCELLING);
    host.commanded();
    Study plan = catalogue.plan(row.id());
    Reviewer.Order order =
        new Reviewer.Order(
            State.CANCELLED,
            null,
            Reviewer.warnings(paused.progress().mismatch()),
            paused.progress().millis() / 1000.0,
            true);
    Evidence evidence = store.observations().evidence(row.id());
    PreparedResult report = new Reviewer(plan, Procedures::of, evidence).review(order).report();
    return commanded(
        store
            .transitions()
            .end(paused, Objects.requireNonNull(report), null, System.currentTimeMillis()));
  }

  /** Gives the study a new goal or limits, and runs only the replications that it lacks. */
  public StudySummary extend(String id, Extension extension) {
    StudyRow row = row(id);
    Study plan = Extensions.apply(extension, catalogue.plan(row.id()), row, result(id));
    Procedures.of(plan);
    Instant now = Instant.now();
    Long startAt = row.started() == null ? row.timing().startAt() : null;
    Instant from =
        Instant.ofEpochMilli(Math.max(now.toEpochMilli(), startAt == null ? 0 : startAt));
    Long deadline = Starts.deadline(extension.deadline(), extension.zone(), from);
    return commanded(store.transitions().extend(row, plan, deadline, now.toEpochMilli()));
  }

  /** Gives a finished study other labels and targets. */
  public StudySummary label(String id, Labels labels) {
    StudyRow row = row(id);
    Result result = catalogue.standing(row.id()).result();
    if (!row.state().ended() || result == null) {
      throw new WrongState("Study %s can be given labels once it has ended.".formatted(id));
    }
    StoredStudy stored = study(id);
    Study plan = Relabelling.applied(labels, stored.study(), result);
    return commanded(
        store
            .transitions()
            .reword(row, plan, Relabelling.of(result, plan, stored.used(), stored.evidence())));
  }

  @Override
  public void close() {
    store.close();
  }

  static long number(String id) {
    if (!id.matches("[1-9]\\d{0,17}")) {
      throw Catalogue.noStudy(id);
    }
    return Long.parseLong(id);
  }

  /** The summary, with what the store could not be told: a full disk, or a process that is gone. */
  StudySummary show(StudyRow row) {
    State state = shownState(row);
    String note = row.progress().note();
    if (state != row.state()) {
      note = row.external() ? StudyTransitions.ABANDONED : host.problem();
    } else if (!row.external() && !state.ended() && state != State.PAUSED) {
      note = store.hasCoordinator() ? note : NO_COORDINATOR;
    }
    return row.summary(state, note);
  }

  private State shownState(StudyRow row) {
    boolean halted =
        row.state() == State.RUNNING
            && (row.external() ? store.transitions().isAbandoned(row) : host.problem() != null);
    return halted ? State.PAUSED : row.state();
  }

  private StudyRow row(String id) {
    StudyRow row = catalogue.row(number(id));
    if (store.transitions().isAbandoned(row)) {
      pauseAbandoned();
      return catalogue.row(row.id());
    }
    return row;
  }

  private void pauseAbandoned() {
    try {
      store.transitions().pauseAbandoned();
    } catch (StoreUnavailable cannotWrite) {
      // Reading still works, and such a study is shown as paused all the same.
    }
  }

  private StudySummary commanded(StudyRow row) {
    host.commanded();
    return show(row);
  }
}
