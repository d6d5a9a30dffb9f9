package dev.repfarm.web.http;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Keeps other sites' pages from acting through a signed-in browser. Another port of the same host
 * is another site.
 */
final class CrossSite {
  private CrossSite() {}

  static void refuse(HttpServerRequest request) {
    String site = request.getHeader("Sec-Fetch-Site");
    boolean reads =
        request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
    if (reads
        && "navigate".equals(request.getHeader("Sec-Fetch-Mode"))
        && !request.path().startsWith("/api/")) {
      return; // Someone followed a link to the dashboard.
    }
    if (site != null && !site.equals("same-origin") && !site.equals("none")) {
      throw new Refusal(403, "A page of another site cannot use this coordinator.");
    }
    // Browsers send Sec-Fetch-Site only over TLS and to loopback.
    String origin = request.getHeader("Origin");
    if (site == null && origin != null && !isOwn(origin, request)) {
      throw new Refusal(
          403,
          "A page of another site cannot use this coordinator. If this is its own page behind a proxy, have the proxy pass on Host or X-Forwarded-Host, with the port.");
    }
    // No form can send this type, and a script must first ask for a leave that is never given.
    String type = Objects.requireNonNullElse(request.getHeader("Content-Type"), "");
    if (request.method().equals(HttpMethod.POST)
        && request.getHeader("Authorization") == null
        && !type.toLowerCase(Locale.ROOT).startsWith(Reply.JSON)) {
      throw new Refusal(403, "Send the header Content-Type: application/json.");
    }
  }

  private static boolean isOwn(String origin, HttpServerRequest request) {
    String host = origin.replaceFirst("^https?://", "");
    return Stream.of("Host", "X-Forwarded-Host")
        .map(request::getHeader)
        .filter(Objects::nonNull)
        .flatMap(names -> Arrays.stream(names.split(",")))
        .anyMatch(name -> name.strip().equalsIgnoreCase(host));
  }
}
