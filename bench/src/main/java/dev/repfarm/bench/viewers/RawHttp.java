package dev.repfarm.bench.viewers;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/**
 * One connection that speaks just enough HTTP. A hundred full clients would take more of the
 * machine than their server.
 */
final class RawHttp implements AutoCloseable {
  private final Socket socket = new Socket();
  private final InputStream in;
  private final String token;
  private final Map<String, String> tags = new HashMap<>();

  RawHttp(URI site, String token) throws IOException {
    this.token = token;
    socket.connect(new InetSocketAddress(site.getHost(), site.getPort()));
    in = new BufferedInputStream(socket.getInputStream());
  }

  void ask(String route) throws IOException {
    String tag = tags.containsKey(route) ? "If-None-Match: " + tags.get(route) + "\r\n" : "";
    String head =
        "GET /api/v1/%s HTTP/1.1\r\nHost: bench\r\nAccept-Encoding: gzip\r\nAuthorization: Bearer %s\r\n%s\r\n"
            .formatted(route, token, tag);
    socket.getOutputStream().write(head.getBytes(StandardCharsets.US_ASCII));
  }

  /** Asks as a browser with a cache would, and reads the whole answer. */
  byte[] fetch(String route) throws IOException {
    ask(route);
    String status = line();
    if (!status.contains(" 200") && !status.contains(" 304")) {
      throw new IOException(route + ": " + status);
    }
    int length = 0;
    for (String header = line(); !header.isEmpty(); header = line()) {
      String value = header.substring(header.indexOf(':') + 1).strip();
      if (header.regionMatches(true, 0, "content-length:", 0, 15)) {
        length = Integer.parseInt(value);
      } else if (header.regionMatches(true, 0, "etag:", 0, 5)) {
        tags.put(route, value);
      }
    }
    return in.readNBytes(length);
  }

  String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new IOException("The coordinator closed the connection");
      } else if (next != '\r') {
        line.append((char) next);
      }
    }
    return line.toString();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
