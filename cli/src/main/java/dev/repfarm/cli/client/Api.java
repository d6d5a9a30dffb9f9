package dev.repfarm.cli.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import dev.repfarm.coordinator.status.WrongState;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.web.StandbyServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscribers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Requests to whichever coordinator leads. Its refusals come back as the exceptions that they were
 * there.
 */
final class Api {
  private static final Duration CONNECT = Duration.ofSeconds(10);
  private static final Duration ANSWER = Duration.ofMinutes(5);
  private static final Duration QUICK_ANSWER = Duration.ofSeconds(30);
  private static final int MOST_ERROR_BYTES = 1 << 20;

  private final List<URI> named;
  private final String token;
  private final HttpClient client;
  private URI base;
  private boolean chosen;
  private boolean found;

  /**
   * Each address ends in a slash. Redirects are not followed, as they would carry the token
   * elsewhere.
   */
  Api(List<URI> named, String token, @Nullable Path certificate) {
    this.named = named;
    base = named.get(0);
    chosen = named.size() == 1;
    this.token = token;
    HttpClient.Builder builder =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT);
    client = (certificate == null ? builder : builder.sslContext(Trust.in(certificate))).build();
  }

  /** The coordinator that was last asked. */
  URI base() {
    return base;
  }

  /** Text as one part of a path or one value of a query. */
  static String escape(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }

  <T> T get(String route, TypeReference<T> type) {
    return parse(send(route, request().timeout(ANSWER)), type);
  }

  /** For what is quick and asked often, so that a frozen coordinator is soon given up. */
  <T> T poll(String route, TypeReference<T> type) {
    return parse(send(route, request().timeout(QUICK_ANSWER)), type);
  }

  <T> T post(String route, Object body, TypeReference<T> type) {
    try {
      HttpRequest.Builder request =
          request().timeout(ANSWER).header("Content-Type", "application/json");
      return parse(
          send(
              route,
              request.POST(
                  HttpRequest.BodyPublishers.ofByteArray(Json.mapper().writeValueAsBytes(body)))),
          type);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  void delete(String route) {
    try {
      send(route, request().timeout(ANSWER).DELETE()).close();
    } catch (IOException e) {
      throw lost(e);
    }
  }

  /** Copies a body. Only faults of the target are thrown as they are. */
  void download(String route, OutputStream target) throws IOException {
    try (InputStream in = send(route, request())) {
      byte[] chunk = new byte[1 << 16];
      for (int length = read(in, chunk); length >= 0; length = read(in, chunk)) {
        target.write(chunk, 0, length);
      }
    }
  }

  private int read(InputStream in, byte[] chunk) {
    try {
      return in.read(chunk);
    } catch (IOException e) {
      throw lost(e);
    }
  }

  private HttpRequest.Builder request() {
    return HttpRequest.newBuilder().header("Authorization", "Bearer " + token);
  }

  private <T> T parse(InputStream body, TypeReference<T> type) {
    try (body) {
      return Json.mapper().readValue(body.readAllBytes(), type);
    } catch (JsonProcessingException e) {
      throw new NoAnswer(
          "What answers at " + base + " is not a coordinator. Give the dashboard's address.",
          false);
    } catch (IOException e) {
      throw lost(e);
    }
  }

  private HttpResponse<InputStream> sendToLeader(String route, HttpRequest.Builder request)
      throws IOException, InterruptedException {
    if (!chosen) {
      base = new LeaderSearch(client, named).find();
      chosen = true;
      found = true;
    }
    HttpRequest built = request.uri(base.resolve("api/v1/" + route)).build();
    return built.timeout().isPresent()
        ? sendWithin(built.timeout().get(), built)
        : client.send(built, HttpResponse.BodyHandlers.ofInputStream());
  }

  /** A request's own limit ends with the headers, and a machine may be lost in mid-answer. */
  private HttpResponse<InputStream> sendWithin(Duration limit, HttpRequest request)
      throws IOException, InterruptedException {
    Future<HttpResponse<InputStream>> answer =
        client.sendAsync(
            request,
            head ->
                BodySubscribers.mapping(BodySubscribers.ofByteArray(), ByteArrayInputStream::new));
    try {
      return answer.get(limit.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException met ? met : new IOException(e);
    } catch (TimeoutException e) {
      throw new IOException(e);
    } finally {
      answer.cancel(true);
    }
  }

  private InputStream send(String route, HttpRequest.Builder request) {
    try {
      HttpResponse<InputStream> response = sendToLeader(route, request);
      if (response.headers().firstValue(StandbyServer.LEADER_HEADER).isPresent()) {
        // A standby has done nothing with the request, so it can be sent again.
        response.body().close();
        chosen = false;
        response = sendToLeader(route, request);
      }
      if (response.statusCode() / 100 == 2) {
        return response.body();
      }
      try (InputStream body = response.body()) {
        throw refusal(response.statusCode(), messageIn(body.readNBytes(MOST_ERROR_BYTES)));
      }
    } catch (IOException e) {
      throw lost(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new NoAnswer("Interrupted while waiting for " + base + ".", false);
    }
  }

  private static @Nullable String messageIn(byte[] body) throws IOException {
    try {
      return Json.mapper().readTree(body).at("/error/message").textValue();
    } catch (JsonProcessingException proxysPage) {
      return null;
    }
  }

  private RuntimeException refusal(int status, @Nullable String message) {
    if (message == null) {
      return new NoAnswer(
          "%s answered with HTTP %d, and not as a coordinator does. Check the address, and any proxy in front of it."
              .formatted(base, status),
          status > 500);
    }
    return switch (status) {
      case 400, 403, 413 -> new BadInput(message);
      case 401 ->
          new BadInput(
              "The coordinator at "
                  + base
                  + " refused the token. 'repfarm token' prints the right one on its machine; put that in REPFARM_TOKEN.");
      case 404 -> new NotFound(message);
      case 409 -> new WrongState(message);
      default -> new NoAnswer(message, status == 503, true);
    };
  }

  private NoAnswer lost(IOException fault) {
    if (fault instanceof SSLException) {
      return new NoAnswer(
          "No trusted TLS connection could be made to %s. If the coordinator signed its own certificate, give a copy of its api.crt with --certificate; if it serves no TLS, write http://."
              .formatted(base),
          false);
    }
    if (fault instanceof ConnectException || fault instanceof HttpConnectTimeoutException) {
      return new NoAnswer(
          "No coordinator answers at "
              + (chosen
                  ? base
                  : named.stream().map(URI::toString).collect(Collectors.joining(" or ")))
              + ". Check the address, and that 'repfarm serve' is running with a --bind that can be reached from here.",
          true,
          found);
    }
    String hint = base.getScheme().equals("http") ? " If it serves TLS, write https://." : "";
    return new NoAnswer(
        "The connection to " + base + " was lost before the answer was complete." + hint,
        true,
        found);
  }
}
