package dev.repfarm.web.events;

import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.result.State;
import io.vertx.core.buffer.Buffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has changed since viewers were last told. Only the latest word on each study is kept. */
final class News {
  /** One event, encoded once for all viewers. The study is null for one that concerns them all. */
  record Event(@Nullable String study, Buffer text) {
    static Event of(@Nullable String study, String name, Object data) {
      return new Event(
          study, Buffer.buffer("event: " + name + "\ndata: " + Json.write(data) + "\n\n"));
    }
  }

  private final Map<String, StudySummary> changed = new LinkedHashMap<>();
  private final Set<String> running = new HashSet<>();
  private final Set<String> started = new HashSet<>();
  private final Set<String> deleted = new LinkedHashSet<>();
  private boolean schedules;

  synchronized void changed(StudySummary study) {
    changed.put(study.id(), study);
    if (study.state() != State.RUNNING) {
      running.remove(study.id());
    } else if (running.add(study.id())) {
      started.add(study.id());
    }
  }

  synchronized void deleted(String id) {
    changed.remove(id);
    running.remove(id);
    deleted.add(id);
  }

  synchronized void schedulesChanged() {
    schedules = true;
  }

  /** Takes every change of state, and mere progress too if that is asked for. */
  synchronized List<Event> take(boolean progress) {
    List<Event> events = new ArrayList<>();
    for (Iterator<StudySummary> each = changed.values().iterator(); each.hasNext(); ) {
      StudySummary study = each.next();
      if (progress || study.state() != State.RUNNING || started.contains(study.id())) {
        events.add(Event.of(study.id(), "study", study));
        each.remove();
      }
    }
    deleted.forEach(id -> events.add(Event.of(id, "deleted", Map.of("id", id))));
    if (schedules) {
      events.add(Event.of(null, "schedules", Map.of()));
    }
    started.clear();
    deleted.clear();
    schedules = false;
    return events;
  }
}
