package dev.repfarm.web.http;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Bounds the open connections. One that has shown no token is a stranger: it is closed after a
 * short while, and at once if its place is needed, so strangers cannot lock users out. Only the
 * event loop uses it.
 */
public final class Connections {
  public static final int MOST = 2_000;
  private static final long STRANGER_MILLIS = 30_000;

  private final Vertx vertx;
  private final int most;

  /** Their timers, oldest first. */
  private final Map<HttpConnection, Long> strangers = new LinkedHashMap<>();

  private final Set<HttpConnection> known = new HashSet<>();

  public Connections(Vertx vertx, int most) {
    this.vertx = vertx;
    this.most = most;
  }

  public void opened(HttpConnection connection) {
    // A reset by the other side is its own affair, and not worth a line of the log.
    connection.exceptionHandler(fault -> {});
    connection.closeHandler(closed -> forget(connection));
    strangers.put(connection, vertx.setTimer(STRANGER_MILLIS, timer -> drop(connection)));
    if (strangers.size() + known.size() > most) {
      drop(strangers.keySet().iterator().next());
    }
  }

  void vouchFor(HttpConnection connection) {
    Long timer = strangers.remove(connection);
    if (timer != null) {
      vertx.cancelTimer(timer);
      known.add(connection);
    }
  }

  private void drop(HttpConnection connection) {
    forget(connection);
    connection.close();
  }

  private void forget(HttpConnection connection) {
    vouchFor(connection);
    known.remove(connection);
  }
}
