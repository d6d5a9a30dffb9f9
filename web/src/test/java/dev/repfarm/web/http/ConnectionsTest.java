package dev.repfarm.web.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.junit5.VertxExtension;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(VertxExtension.class)
class ConnectionsTest {
  @Test
  void atTheLimitTheOldestStrangerMakesRoomAndNoUserIsDropped(Vertx vertx) throws IOException {
    Connections connections = new Connections(vertx, 2);
    int port =
        vertx
            .createHttpServer(new HttpServerOptions().setHttp2ClearTextEnabled(false))
            .connectionHandler(connections::opened)
            .requestHandler(
                request -> {
                  if (request.path().equals("/user")) {
                    connections.vouchFor(request.connection());
                  }
                  request.response().end("!");
                })
            .listen(0, "127.0.0.1")
            .await()
            .actualPort();

    try (Socket user = connect(port, "/user");
        Socket stranger = connect(port, "/stranger");
        Socket secondUser = connect(port, "/user");
        Socket oneTooMany = new Socket(InetAddress.getLoopbackAddress(), port)) {
      oneTooMany.setSoTimeout(20_000);
      assertThat(stranger.getInputStream().read()).isEqualTo(-1);
      assertThat(oneTooMany.getInputStream().read()).isEqualTo(-1);
      ask(user, "/user");
      ask(secondUser, "/user");
    }
  }

  private static Socket connect(int port, String path) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(20_000);
    ask(socket, path);
    return socket;
  }

  private static void ask(Socket socket, String path) throws IOException {
    socket
        .getOutputStream()
        .write(
            ("GET " + path + " HTTP/1.1\r\nHost: here\r\n\r\n").getBytes(StandardCharsets.UTF_8));
    for (int next = 0; next != '!'; next = socket.getInputStream().read()) {
      assertThat(next).isNotNegative();
    }
  }
}
