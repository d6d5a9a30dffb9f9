package dev.repfarm.cli.terminal;

import dev.repfarm.coordinator.status.FarmStatus;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.coordinator.status.WorkerStatus;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.result.State;
import dev.repfarm.study.text.Figures;
import java.io.PrintWriter;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Studies, schedules and the farm, for people. Times are in this machine's zone. */
public final class StatusText {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm z", Locale.ROOT);
  private static final int NAME_WIDTH = 40;

  private StatusText() {}

  /** An ISO 8601 time with an offset, to the minute. */
  public static String time(String iso) {
    return TIME.format(OffsetDateTime.parse(iso).atZoneSameInstant(ZoneId.systemDefault()));
  }

  public static void studies(Page<StudySummary> page, PrintWriter out) {
    Table.Builder table =
        new Table.Builder(
            "rllrlll", "id", "name", "state", "replications", "progress", "leader", "submitted");
    for (StudySummary study : page.items()) {
      table.add(
          study.id(),
          shortened(study.name()),
          study.state().keyword(),
          String.format(Locale.ROOT, "%,d", study.replications()),
          progress(study),
          shortened(Objects.requireNonNullElse(study.leader(), "")),
          time(study.submitted()));
    }
    if (!table.isEmpty()) {
      TextTable.print(table, out);
    }
    if (page.total() == 0) {
      out.println("No studies.");
    } else if (page.items().size() < page.total()) {
      out.printf(
          Locale.ROOT,
          "%,d of %,d shown. See the others with --offset, --limit or --search.%n",
          page.items().size(),
          page.total());
    }
  }

  public static void study(StudySummary study, PrintWriter out) {
    out.println("Study " + study.id() + ": " + TextTable.printable(study.name()));
    String progress = progress(study);
    line(
        out,
        "state",
        study.state().keyword()
            + (progress.isEmpty() ? "" : ", " + progress)
            + (study.external() ? ", under 'repfarm run'" : ""));
    line(out, "note", study.note());
    line(out, "stage", study.stage());
    line(
        out,
        "model",
        study.model() + ", " + Figures.count(study.designs(), "design") + ", seed " + study.seed());
    line(
        out,
        "work",
        Figures.count(study.replications(), "replication")
            + " in "
            + ProgressBar.duration(study.seconds()));
    line(out, "priority", study.priority() == 0 ? null : Integer.toString(study.priority()));
    line(out, "schedule", study.schedule());
    line(out, "submitted", time(study.submitted()));
    line(out, "deadline", timeIfAny(study.deadline()));
    line(out, "finished", timeIfAny(study.finished()));
    line(out, "verdict", study.verdict());
  }

  /** A study after a command. */
  public static String change(StudySummary study) {
    String start = study.startAt();
    return "Study %s is %s%s."
        .formatted(
            study.id(),
            study.state().keyword(),
            study.state() == State.SCHEDULED && start != null ? " for " + time(start) : "");
  }

  /** A schedule after a command. */
  public static String change(ScheduleSummary schedule) {
    return "Schedule "
        + schedule.id()
        + (schedule.paused()
            ? " is paused. The studies that it has started go on."
            : " next starts at " + time(schedule.nextStarts().get(0)) + ".");
  }

  public static void farm(FarmStatus farm, PrintWriter out) {
    long active =
        farm.workers().stream()
            .filter(worker -> worker.state() == WorkerStatus.Presence.ACTIVE)
            .count();
    out.printf(
        Locale.ROOT,
        "The farm has %s with %s, %.0f%% busy.%n",
        Figures.count(active, "active worker"),
        Figures.count(farm.threads(), "thread"),
        100 * farm.busyShare());
    String problem = farm.problem();
    if (problem != null) {
      Prose.print(out, "All work is held up: ", problem);
    }
  }

  public static void schedules(List<ScheduleSummary> schedules, PrintWriter out) {
    Table.Builder table =
        new Table.Builder(
            "rllllll", "id", "name", "cron", "zone", "deadline", "next start", "last start");
    for (ScheduleSummary schedule : schedules) {
      table.add(
          schedule.id(),
          shortened(schedule.name()),
          schedule.cron(),
          schedule.zone(),
          Objects.requireNonNullElse(schedule.deadline(), "none"),
          schedule.nextStarts().stream().findFirst().map(StatusText::time).orElse("paused"),
          schedule.runs().stream().findFirst().map(StatusText::run).orElse(""));
    }
    if (table.isEmpty()) {
      out.println("No recurring studies. 'repfarm submit STUDY --cron \"0 18 * * *\"' makes one.");
    } else {
      TextTable.print(table, out);
    }
  }

  public static void schedule(ScheduleSummary schedule, PrintWriter out) {
    out.println("Schedule " + schedule.id() + ": " + TextTable.printable(schedule.name()));
    line(out, "state", schedule.paused() ? "paused" : null);
    line(out, "cron", schedule.cron() + " in " + schedule.zone());
    line(out, "missed", schedule.missed().keyword());
    line(out, "overlap", schedule.overlap().keyword());
    line(out, "seed", schedule.newSeed() ? "a new one each time" : "the study's own");
    line(out, "deadline", Objects.requireNonNullElse(schedule.deadline(), "none"));
    line(out, "priority", schedule.priority() == 0 ? null : Integer.toString(schedule.priority()));
    schedule.nextStarts().forEach(start -> line(out, "next", time(start)));
    schedule.runs().forEach(run -> line(out, "past", run(run)));
  }

  private static String run(ScheduleSummary.Run run) {
    State state = run.state();
    return Stream.of(
            time(run.due()),
            run.study() == null || state == null
                ? null
                : "study " + run.study() + " " + state.keyword(),
            run.note())
        .filter(Objects::nonNull)
        .collect(Collectors.joining(", "));
  }

  private static String progress(StudySummary study) {
    String start = study.startAt();
    if (study.state() == State.SCHEDULED) {
      return start == null ? "" : "starts " + time(start);
    }
    if (study.state().ended() || study.expectedReplications() <= 0) {
      return "";
    }
    Double left = study.secondsLeft();
    return Math.min(99, 100 * study.replications() / study.expectedReplications())
        + "%"
        + (left == null ? "" : ", " + ProgressBar.duration(left) + " left");
  }

  private static @Nullable String timeIfAny(@Nullable String iso) {
    return iso == null ? null : time(iso);
  }

  private static String shortened(String name) {
    return name.codePointCount(0, name.length()) <= NAME_WIDTH
        ? name
        : name.substring(0, name.offsetByCodePoints(0, NAME_WIDTH - 3)) + "...";
  }

  private static void line(PrintWriter out, String label, @Nullable String text) {
    if (text != null && !text.isEmpty()) {
      Prose.print(out, "  %-11s".formatted(label), text);
    }
  }
}
