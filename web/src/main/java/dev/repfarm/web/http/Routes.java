package dev.repfarm.web.http;

import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.WrongState;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.faults.NotFound;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The table of routes, and the one path by which every request is let in, read, worked on and
 * answered. A route cannot be added without naming the role that it needs.
 */
public final class Routes implements Handler<HttpServerRequest>, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);
  private static final long LINGER_MILLIS = 2_000;

  /** The one route that other sites' pages may ask. It tells nothing but who leads. */
  public static final String READY = "/ready";

  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; font-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; connect-src 'self'";
  private static final Map<String, String> SAFE_HEADERS =
      Map.of(
          "X-Content-Type-Options",
          "nosniff",
          "X-Frame-Options",
          "DENY",
          "Referrer-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  /** One route, with its path as OpenAPI writes it. */
  public record Operation(HttpMethod method, String path, Role role) {}

  private final Vertx vertx;
  private final Router router;
  private final Function<HttpServerRequest, Role> roleOf;
  private final Connections connections;
  private final MeterRegistry meters;
  private final Bodies bodies = new Bodies();
  private final Map<WorkPool, ExecutorService> lanes = new EnumMap<>(WorkPool.class);
  private final List<Operation> operations = new ArrayList<>();

  private Supplier<List<String>> coordinators = List::of;

  public Routes(
      Vertx vertx,
      Function<HttpServerRequest, Role> roleOf,
      Connections connections,
      MeterRegistry meters) {
    this.vertx = vertx;
    this.roleOf = roleOf;
    this.connections = connections;
    this.meters = meters;
    router = Router.router(vertx);
    router.errorHandler(
        400,
        context -> refuse(context.request(), new Refusal(400, "The address is not well formed.")));
    router.errorHandler(
        404, context -> refuse(context.request(), new Refusal(404, "There is no such route.")));
    router.errorHandler(500, context -> refuse(context.request(), context.failure()));
  }

  public void get(String path, Role role, WorkPool lane, Function<Call, Reply> work) {
    add(new Operation(HttpMethod.GET, path, role), lane, work);
  }

  public void post(String path, Role role, WorkPool lane, Function<Call, Reply> work) {
    add(new Operation(HttpMethod.POST, path, role), lane, work);
  }

  public void delete(String path, Role role, WorkPool lane, Function<Call, Reply> work) {
    add(new Operation(HttpMethod.DELETE, path, role), lane, work);
  }

  /** Takes every request that no route does. Add it last. */
  public void otherwise(Function<String, Role> roleForPath, Function<Call, Reply> work) {
    router
        .route()
        .handler(
            context ->
                serve(
                    context,
                    "other",
                    roleForPath.apply(context.normalizedPath()),
                    WorkPool.QUICK,
                    call -> {
                      if (!Set.of(HttpMethod.GET, HttpMethod.HEAD)
                          .contains(call.request().method())) {
                        throw new Refusal(
                            404,
                            "There is no such route for %s. See api/v1/openapi.yaml."
                                .formatted(call.request().method()));
                      }
                      return work.apply(call);
                    }));
  }

  /** Lets the dashboard ask the coordinators at these addresses whether they lead. */
  public void letPagesAsk(Supplier<List<String>> addresses) {
    coordinators = addresses;
  }

  public List<Operation> operations() {
    return List.copyOf(operations);
  }

  @Override
  public void handle(HttpServerRequest request) {
    request.response().headers().addAll(SAFE_HEADERS);
    String others =
        coordinators.get().stream()
            .map(url -> " " + url + READY.substring(1))
            .collect(Collectors.joining());
    request.response().putHeader("Content-Security-Policy", POLICY + others);
    router.handle(request);
  }

  private void add(Operation operation, WorkPool lane, Function<Call, Reply> work) {
    operations.add(operation);
    String name = operation.method() + " " + operation.path();
    router
        .route(operation.method(), operation.path().replaceAll("\\{(\\w+)}", ":$1"))
        .handler(context -> serve(context, name, operation.role(), lane, work));
  }

  private void serve(
      RoutingContext context, String name, Role needed, WorkPool lane, Function<Call, Reply> work) {
    HttpServerRequest request = context.request();
    long start = System.nanoTime();
    Future.succeededFuture(request)
        .map(asked -> admit(asked, needed))
        .compose(
            role ->
                bodies
                    .read(request, lane == WorkPool.MODEL ? Bodies.LARGE_BYTES : Bodies.SMALL_BYTES)
                    .compose(
                        body ->
                            Future.succeededFuture(body)
                                .map(read -> new Call(context, role, read.stream()))
                                .compose(call -> run(lane, () -> work.apply(call)))
                                .andThen(done -> body.release())))
        .map(
            reply -> {
              reply.send(request, request.response());
              return reply;
            })
        .onComplete(
            done -> {
              if (done.failed()) {
                refuse(request, done.cause());
              }
              meters
                  .timer(
                      "repfarm.http.request",
                      "route",
                      name,
                      "status",
                      Integer.toString(request.response().getStatusCode()))
                  .record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
            });
  }

  private Role admit(HttpServerRequest request, Role needed) {
    Role role = roleOf.apply(request);
    if (role != Role.ANYONE) {
      connections.vouchFor(request.connection());
    } else if (needed != Role.ANYONE) {
      throw new Refusal(
          401,
          "This needs a valid token, sent as Authorization: Bearer. 'repfarm token' prints it on the coordinator's machine.");
    }
    if (!READY.equals(request.path())) {
      CrossSite.refuse(request);
    }
    if (!role.covers(needed)) {
      throw new Refusal(403, "The viewer token can only read. Use the one in api.token.");
    }
    return role;
  }

  private Future<Reply> run(WorkPool lane, Supplier<Reply> work) {
    if (lane == WorkPool.AT_ONCE) {
      return Future.succeededFuture(work.get());
    }
    Context loop = vertx.getOrCreateContext();
    try {
      return Future.fromCompletionStage(
          CompletableFuture.supplyAsync(work, lanes.computeIfAbsent(lane, Routes::threads)), loop);
    } catch (RejectedExecutionException e) {
      throw new Refusal(
          503, "The coordinator has too many requests of this kind. Try again in a moment.");
    }
  }

  private static ExecutorService threads(WorkPool lane) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            lane.threads,
            lane.threads,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(lane.waiting),
            work -> {
              Thread thread =
                  new Thread(work, "repfarm-http-" + lane.name().toLowerCase(Locale.ROOT));
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  private void refuse(HttpServerRequest request, Throwable thrown) {
    Throwable fault =
        thrown instanceof CompletionException
            ? Objects.requireNonNullElse(thrown.getCause(), thrown)
            : thrown;
    int status = statusOf(fault);
    HttpServerResponse response = request.response();
    if (status == 500 && !response.closed()) {
      LOG.error("{} {} failed", request.method(), request.path(), fault);
    }
    if (response.headWritten() || response.closed()) {
      // Ending the body in good order would pass off a part as the whole.
      request.connection().close();
      return;
    }
    if (status == 401) {
      response.putHeader("WWW-Authenticate", "Bearer");
    } else if (status == 503) {
      response.putHeader("Retry-After", "2");
    }
    if (hasUnreadBody(request)) {
      // Closing at once could reset the connection before the sender has read why.
      long linger = vertx.setTimer(LINGER_MILLIS, timer -> request.connection().close());
      request.handler(discarded -> {}).endHandler(end -> vertx.cancelTimer(linger)).resume();
    }
    Problem problem =
        status == 500
            ? Problem.of("The coordinator failed to answer. Its log has the cause.")
            : Problem.of((RuntimeException) fault);
    Reply.json(Map.of("error", problem)).status(status).send(request, response);
  }

  private static boolean hasUnreadBody(HttpServerRequest request) {
    return !request.isEnded()
        && (request.getHeader("Content-Length") != null
            || request.getHeader("Transfer-Encoding") != null);
  }

  private static int statusOf(Throwable fault) {
    if (fault instanceof Refusal refusal) {
      return refusal.status();
    } else if (fault instanceof BadInput || fault instanceof InvalidModel) {
      return 400;
    } else if (fault instanceof HttpException malformed) {
      return malformed.getStatusCode();
    } else if (fault instanceof NotFound) {
      return 404;
    } else if (fault instanceof WrongState) {
      return 409;
    }
    return fault instanceof StoreUnavailable ? 503 : 500;
  }

  /** Call it once no more requests arrive. */
  @Override
  public void close() {
    lanes.values().forEach(ExecutorService::shutdownNow);
  }
}
