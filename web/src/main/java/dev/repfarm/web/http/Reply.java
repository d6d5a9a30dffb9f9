package dev.repfarm.web.http;

import dev.repfarm.protocol.json.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** An answer, ready to be sent from the event loop. */
@FunctionalInterface
public interface Reply {
  String JSON = "application/json";

  void send(HttpServerRequest request, HttpServerResponse response);

  static Reply empty() {
    return (request, response) -> response.setStatusCode(204).end();
  }

  static Reply json(Object value) {
    return bytes(JSON, Json.write(value).getBytes(StandardCharsets.UTF_8));
  }

  /** A list, as an object that can gain other fields. */
  static Reply items(List<?> items) {
    return json(Map.of("items", items));
  }

  static Reply bytes(String type, byte[] content) {
    Buffer body = Buffer.buffer(content);
    return (request, response) -> response.putHeader("Content-Type", type).end(body);
  }

  /**
   * A body that the caller may keep and ask about again, compressed if the caller can take that.
   */
  static Reply of(Encoded body) {
    return (request, response) -> {
      response
          .putHeader("ETag", body.tag())
          .putHeader("Cache-Control", "private, no-cache")
          .putHeader("Vary", "Accept-Encoding");
      if (body.tag().equals(request.getHeader("If-None-Match"))) {
        response.setStatusCode(304).end();
        return;
      }
      String accepted = Objects.requireNonNullElse(request.getHeader("Accept-Encoding"), "");
      boolean zip =
          Arrays.stream(accepted.split(",")).anyMatch(each -> each.strip().equals("gzip"));
      if (zip) {
        response.putHeader("Content-Encoding", "gzip");
      }
      response.putHeader("Content-Type", body.type()).end(zip ? body.zipped() : body.plain());
    };
  }

  default Reply status(int status) {
    return (request, response) -> send(request, response.setStatusCode(status));
  }

  default Reply header(String name, String value) {
    return (request, response) -> send(request, response.putHeader(name, value));
  }

  /** Has a browser save the body, and never show it as a page of this site. */
  default Reply savedAs(String fileName) {
    return header("Content-Disposition", attachment(fileName));
  }

  /** The Content-Disposition of a download, whatever is in its name. */
  static String attachment(String fileName) {
    return "attachment; filename=\"%s\"; filename*=UTF-8''%s"
        .formatted(
            fileName.replaceAll("[^\\w.-]", "_"),
            URLEncoder.encode(fileName, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A"));
  }
}
