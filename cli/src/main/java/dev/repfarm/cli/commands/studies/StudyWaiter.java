package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.AddressFile;
import dev.repfarm.cli.client.FolderClient;
import dev.repfarm.cli.client.NoAnswer;
import dev.repfarm.cli.client.RemoteClient;
import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.terminal.ProgressBar;
import dev.repfarm.cli.terminal.StatusText;
import dev.repfarm.coordinator.service.StudyService;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/**
 * Follows a study to its end, through restarts and failovers. Ending this command leaves the study
 * running.
 */
final class StudyWaiter {
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final long LONGEST_PAUSE_MILLIS = 1_000;

  /** A coordinator that is going down may answer with an error, or break off a TLS handshake. */
  private static final int MOST_ERRORS_IN_A_ROW = 30;

  private final LocationOptions where;
  private final ProgressBar bar;

  StudyWaiter(LocationOptions where, PrintWriter err) {
    this.where = where;
    bar = new ProgressBar(err, Boolean.getBoolean("repfarm.terminal"));
  }

  /** A coordinator must be found at once, or a mistyped address would be waited on for ever. */
  Result findAndFollow(String id) throws InterruptedException {
    return follow(id, false);
  }

  /** For a study that its coordinator has just taken. */
  Result follow(String id) throws InterruptedException {
    return follow(id, true);
  }

  private Result follow(String id, boolean alreadyFound) throws InterruptedException {
    boolean found = alreadyFound;
    boolean waited = false;
    int errorsInARow = 0;
    long pause = FIRST_PAUSE_MILLIS;
    while (true) {
      try (StudyClient studies = where.open()) {
        do {
          StudySummary study = studies.summary(id);
          if (study.state().ended()) {
            Result result = studies.result(id);
            if (waited) {
              bar.end(study);
            }
            return result;
          }
          found = true;
          waited = true;
          errorsInARow = 0;
          bar.say(holdUp(studies, study));
          if (study.state() == State.RUNNING) {
            bar.show(study);
          }
          Thread.sleep(pause);
          pause = Math.min(LONGEST_PAUSE_MILLIS, pause + pause / 4);
          // A coordinator may have started on the folder meanwhile.
        } while (studies instanceof RemoteClient
            || AddressFile.find(where.data().path()).isEmpty());
      } catch (NoAnswer e) {
        found |= e.passing() && e.found();
        if (!found || (!e.passing() && ++errorsInARow > MOST_ERRORS_IN_A_ROW)) {
          throw e;
        }
        bar.say(
            e.passing()
                ? "The coordinator does not answer. Waiting for it to come back."
                : e.getMessage() + " Asking again.");
        Thread.sleep(LONGEST_PAUSE_MILLIS);
      } catch (StoreUnavailable e) {
        if (!found) {
          throw e;
        }
        bar.say(e.getMessage() + " Waiting for it, or for the coordinator.");
        Thread.sleep(LONGEST_PAUSE_MILLIS);
      }
    }
  }

  private static @Nullable String holdUp(StudyClient studies, StudySummary study) {
    if (study.state() == State.PAUSED) {
      // One with a note may be held by its store, and then goes on by itself.
      return "Study %s is paused. %s"
          .formatted(
              study.id(),
              study.note() == null
                  ? "Waiting for 'repfarm resume " + study.id() + "'."
                  : study.note() + " Waiting for it to go on.");
    } else if (studies instanceof FolderClient
        && StudyService.NO_COORDINATOR.equals(study.note())) {
      return "No coordinator is running. Waiting for 'repfarm serve'.";
    }
    String start = study.startAt();
    return study.state() == State.SCHEDULED && start != null
        ? "Study " + study.id() + " starts at " + StatusText.time(start) + "."
        : study.note();
  }
}
