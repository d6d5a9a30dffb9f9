package dev.repfarm.cli;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A reverse proxy on loopback that offers a coordinator under a sub-path, and rewrites nothing
 * else.
 */
final class SubPathProxy implements AutoCloseable {
  private static final String PREFIX = "/tools/repfarm";

  private final Vertx vertx = Vertx.vertx();
  private final HttpClient client = vertx.createHttpClient(new PoolOptions().setHttp1MaxSize(32));
  private final List<String> strays = new CopyOnWriteArrayList<>();
  private final int upstream;
  private final int port;

  SubPathProxy(int upstream) {
    this.upstream = upstream;
    port =
        vertx
            .createHttpServer()
            .requestHandler(this::forward)
            .listen(0, "127.0.0.1")
            .await()
            .actualPort();
  }

  String url() {
    return "http://127.0.0.1:" + port + PREFIX + "/";
  }

  /** What was asked for outside the sub-path. */
  List<String> strays() {
    return strays;
  }

  private void forward(HttpServerRequest request) {
    if (!request.uri().startsWith(PREFIX + "/")) {
      strays.add(request.uri());
      request.response().setStatusCode(404).end();
      return;
    }
    request.pause();
    RequestOptions options =
        new RequestOptions()
            .setMethod(request.method())
            .setHost("127.0.0.1")
            .setPort(upstream)
            .setURI(request.uri().substring(PREFIX.length()))
            .setHeaders(request.headers());
    client
        .request(options)
        .compose(
            onward -> {
              request.response().closeHandler(gone -> onward.reset());
              return onward.send(request);
            })
        .compose(
            answer -> {
              request
                  .response()
                  .setStatusCode(answer.statusCode())
                  .headers()
                  .setAll(answer.headers());
              return request.response().send(answer);
            })
        .onFailure(broken -> request.connection().close());
  }

  @Override
  public void close() {
    vertx.close().await();
  }
}
