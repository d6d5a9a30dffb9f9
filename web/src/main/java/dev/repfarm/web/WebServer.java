package dev.repfarm.web;

import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.coordinator.status.Leadership;
import dev.repfarm.web.access.Access;
import dev.repfarm.web.drafts.DraftRoutes;
import dev.repfarm.web.events.Events;
import dev.repfarm.web.http.Connections;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import dev.repfarm.web.pages.Pages;
import dev.repfarm.web.studies.DownloadRoutes;
import dev.repfarm.web.studies.ResultRoutes;
import dev.repfarm.web.studies.StudyRoutes;
import io.micrometer.core.instrument.Gauge;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.KeyCertOptions;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP API and the dashboard, on one event loop. Make it on a thread that may block, then
 * deploy it.
 */
public final class WebServer extends VerticleBase {
  /** Longer than the silence while a large backup is prepared. */
  private static final int IDLE_MINUTES = 30;

  /** A design's name, of any script, stands in the query. */
  private static final int LINE_BYTES = 16 << 10;

  /** Browsers send the cookies of every other service on the same host. */
  private static final int HEADER_BYTES = 32 << 10;

  /**
   * @param host an address in numbers
   * @param port 0 for any free one
   * @param tls null for plain HTTP
   */
  public record Settings(
      Path data, String version, String host, int port, @Nullable KeyCertOptions tls) {}

  private final Coordinator coordinator;
  private final Access access;
  private final Events events;
  private final Routes routes;
  private final Settings settings;
  private final Connections connections;
  private Coordinator.@Nullable Subscription subscription;
  private volatile int port;

  public WebServer(
      Vertx vertx,
      Settings settings,
      Coordinator coordinator,
      JoinDetails door,
      MeterSetup meters) {
    this.coordinator = coordinator;
    this.settings = settings;
    access = new Access(coordinator.secrets(), settings.version(), Clock.systemUTC());
    connections = new Connections(vertx, Connections.MOST);
    events = new Events(coordinator::farm, access::roleOf);
    routes = new Routes(vertx, access::roleOf, connections, meters.registry());
    routes.letPagesAsk(() -> coordinator.coordinators().known());
    access.addTo(routes, door.rotateToken());
    events.addTo(routes);
    Readiness.addTo(routes, meters, () -> coordinator.leadership() == Leadership.LEADING);
    new OperationRoutes(coordinator, door, meters).addTo(routes);
    new DraftRoutes(coordinator).addTo(routes);
    new StudyRoutes(coordinator.service()).addTo(routes);
    new ResultRoutes(coordinator.service()).addTo(routes);
    new DownloadRoutes(coordinator.service(), settings.data()).addTo(routes);
    new Pages().addTo(routes);

    Gauge.builder("repfarm.viewers", events::viewers)
        .description("Open streams of events")
        .register(meters.registry());
  }

  @Override
  public Future<?> start() {
    return listen(vertx, settings, connections, routes)
        .onSuccess(
            listening -> {
              port = listening.actualPort();
              subscription = coordinator.subscribe(events);
              events.start(vertx);
            });
  }

  @Override
  public Future<?> stop() {
    if (subscription != null) {
      subscription.close();
    }
    routes.close();
    return Future.succeededFuture();
  }

  /** The port that it listens on, once deployed. */
  public int port() {
    return port;
  }

  /** A link, relative to the dashboard, that signs one browser in. */
  public String signInLink() {
    return access.link(Role.ADMIN);
  }

  List<Routes.Operation> operations() {
    return routes.operations();
  }

  static Future<HttpServer> listen(
      Vertx vertx,
      Settings settings,
      Connections connections,
      Handler<HttpServerRequest> requests) {
    return vertx
        .createHttpServer(options(settings))
        .connectionHandler(connections::opened)
        .exceptionHandler(failedHandshake -> {})
        .requestHandler(requests)
        .listen();
  }

  private static HttpServerOptions options(Settings settings) {
    HttpServerOptions options =
        new HttpServerOptions()
            .setHost(settings.host())
            .setPort(settings.port())
            .setHttp2ClearTextEnabled(false)
            .setMaxInitialLineLength(LINE_BYTES)
            .setMaxHeaderSize(HEADER_BYTES)
            .setIdleTimeout(IDLE_MINUTES)
            .setIdleTimeoutUnit(TimeUnit.MINUTES);
    return settings.tls() == null
        ? options
        : options.setSsl(true).setKeyCertOptions(settings.tls());
  }
}
