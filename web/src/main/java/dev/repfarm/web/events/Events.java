package dev.repfarm.web.events;

import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.coordinator.status.FarmStatus;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.web.http.Refusal;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import dev.repfarm.web.http.WorkPool;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Server-sent events. The coordinator only leaves a note of each change; the event loop does the
 * telling.
 */
public final class Events implements Coordinator.Listener {
  public static final int MOST_VIEWERS = 500;
  private static final long TICK_MILLIS = 250;
  private static final int TICKS_PER_FARM_EVENT = 4;

  /**
   * Viewers fetch a result on hearing of progress, so with more of them each hears less often. This
   * holds all of them together to a dozen refreshes a second.
   */
  private static final int VIEWERS_PER_TICK = 3;

  private final News news = new News();
  private final Map<HttpServerRequest, Viewer> viewers = new ConcurrentHashMap<>();
  private final Supplier<FarmStatus> farm;
  private final Function<HttpServerRequest, Role> roleOf;
  private long ticks;
  private long progressAtTick;

  public Events(Supplier<FarmStatus> farm, Function<HttpServerRequest, Role> roleOf) {
    this.farm = farm;
    this.roleOf = roleOf;
  }

  public void addTo(Routes routes) {
    routes.get(
        "/api/v1/events",
        Role.VIEWER,
        WorkPool.AT_ONCE,
        call -> (request, response) -> open(request, response, call.optional("study")));
  }

  /** Call it on the event loop that serves the routes. */
  public void start(Vertx vertx) {
    vertx.setPeriodic(TICK_MILLIS, timer -> tick());
  }

  public int viewers() {
    return viewers.size();
  }

  @Override
  public void studyChanged(StudySummary summary) {
    news.changed(summary);
  }

  @Override
  public void studyDeleted(String id) {
    news.deleted(id);
  }

  @Override
  public void schedulesChanged() {
    news.schedulesChanged();
  }

  private void open(
      HttpServerRequest request, HttpServerResponse response, @Nullable String study) {
    if (viewers.size() >= MOST_VIEWERS) {
      throw new Refusal(
          503, MOST_VIEWERS + " viewers are watching, which is the limit. Close a dashboard.");
    }
    if (response.closed()) {
      return;
    }
    response
        .setChunked(true)
        .putHeader("Content-Type", "text/event-stream")
        .putHeader("Cache-Control", "no-store, no-transform")
        .putHeader("X-Accel-Buffering", "no") // nginx would hold events back.
        .closeHandler(closed -> viewers.remove(request));
    Viewer viewer = new Viewer(response, study, () -> roleOf.apply(request) != Role.ANYONE);
    viewers.put(request, viewer);
    viewer.offer(farmEvent().text(), ticks * TICK_MILLIS);
  }

  private News.Event farmEvent() {
    return News.Event.of(null, "farm", farm.get());
  }

  private void tick() {
    boolean progress = ++ticks - progressAtTick > viewers.size() / VIEWERS_PER_TICK;
    if (progress) {
      progressAtTick = ticks;
    }
    List<News.Event> events = news.take(progress);
    if (ticks % TICKS_PER_FARM_EVENT == 0 && !viewers.isEmpty()) {
      events.add(farmEvent());
    }
    if (events.isEmpty()) {
      return;
    }
    Map<@Nullable String, Buffer> byStudy = new HashMap<>();
    viewers.forEach(
        (request, viewer) -> {
          Buffer text = byStudy.computeIfAbsent(viewer.study(), study -> joined(events, study));
          if (!viewer.offer(text, ticks * TICK_MILLIS)) {
            viewers.remove(request);
            request.connection().close();
          }
        });
  }

  private static Buffer joined(List<News.Event> events, @Nullable String study) {
    Buffer text = Buffer.buffer();
    events.stream()
        .filter(event -> study == null || event.study() == null || study.equals(event.study()))
        .forEach(event -> text.appendBuffer(event.text()));
    return text;
  }
}
