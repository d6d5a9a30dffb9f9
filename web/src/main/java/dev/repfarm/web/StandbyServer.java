package dev.repfarm.web;

import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.web.access.Access;
import dev.repfarm.web.access.Tokens;
import dev.repfarm.web.http.Connections;
import dev.repfarm.web.http.Problem;
import dev.repfarm.web.http.Reply;
import dev.repfarm.web.http.Role;
import dev.repfarm.web.http.Routes;
import dev.repfarm.web.http.WorkPool;
import io.micrometer.core.instrument.Gauge;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers on the dashboard's port while this coordinator does not lead. It serves {@code /health},
 * {@code /ready} and {@code /metrics}, and points everything else to the leader.
 */
public final class StandbyServer extends VerticleBase {
  /** On a working standby's answers: the leader's address, or {@link #NO_LEADER}. */
  public static final String LEADER_HEADER = "Repfarm-Leader";

  public static final String NO_LEADER = "none";
  private static final Set<String> OWN_PATHS = Set.of("/health", Routes.READY, "/metrics");

  private final WebServer.Settings settings;
  private final MeterSetup meters;
  private final Connections connections;
  private final Routes routes;
  private volatile List<String> tokens = List.of();
  private volatile @Nullable String leader;
  private volatile @Nullable String problem;
  private volatile int port;

  public StandbyServer(Vertx vertx, WebServer.Settings settings) {
    this.settings = settings;
    meters = new MeterSetup(settings.data());
    connections = new Connections(vertx, Connections.MOST);
    routes = new Routes(vertx, this::roleOf, connections, meters.registry());
    routes.get(
        "/health",
        Role.ANYONE,
        WorkPool.AT_ONCE,
        call -> Reply.json(Map.of("status", problem == null ? "ok" : "blocked")));
    routes.get(
        "/metrics",
        Role.VIEWER,
        WorkPool.QUICK,
        call -> Reply.bytes(MeterSetup.TYPE, meters.scrape()));
    Readiness.addTo(routes, meters, () -> false);
    Gauge.builder("repfarm.store.blocked", () -> problem == null ? 0 : 1)
        .description("1 while the store cannot be written")
        .register(meters.registry());
  }

  /**
   * Sets what it answers, and reads the tokens again. Call it on a thread that may block.
   *
   * @param problem why the store cannot be used, or null
   */
  public void show(@Nullable String leader, @Nullable String problem) {
    this.leader = leader;
    this.problem = problem;
    tokens =
        Stream.of(Role.VIEWER, Role.ADMIN)
            .flatMap(role -> new SecretFile(Tokens.file(settings.data(), role)).read().stream())
            .toList();
  }

  public int port() {
    return port;
  }

  @Override
  public Future<?> start() {
    return WebServer.listen(vertx, settings, connections, this::answer)
        .onSuccess(server -> port = server.actualPort());
  }

  @Override
  public Future<?> stop() {
    routes.close();
    meters.close();
    return Future.succeededFuture();
  }

  private Role roleOf(HttpServerRequest request) {
    return Access.bearerToken(request)
            .filter(offered -> tokens.stream().anyMatch(token -> SecretFile.same(offered, token)))
            .isPresent()
        ? Role.VIEWER
        : Role.ANYONE;
  }

  private void answer(HttpServerRequest request) {
    String leads = leader;
    String trouble = problem;
    HttpServerResponse response = request.response();
    if (trouble == null) {
      response.putHeader(LEADER_HEADER, Objects.requireNonNullElse(leads, NO_LEADER));
    }
    if (OWN_PATHS.contains(request.path())) {
      routes.handle(request);
      return;
    }
    response.putHeader("Cache-Control", "no-store").putHeader("Retry-After", "2");
    String words =
        trouble == null
            ? "This coordinator is a standby. "
                + (leads == null ? "None leads yet." : "The leader is " + leads)
            : roleOf(request) == Role.VIEWER
                ? trouble
                : "This coordinator is waiting for its store. Its log has the cause.";
    if (!Set.of("/", "/index.html", "/sign-in.html").contains(request.path())) {
      Reply.json(Map.of("error", Problem.of(words))).status(503).send(request, response);
    } else if (leads != null) {
      response.setStatusCode(307).putHeader("Location", leads + request.path().substring(1)).end();
    } else {
      Reply.bytes("text/plain; charset=utf-8", words.getBytes(StandardCharsets.UTF_8))
          .status(503)
          .header("Refresh", "2")
          .send(request, response);
    }
  }
}
