package dev.repfarm.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LimitsTest extends SiteTest {
  /** Sends only the head of a request, and returns the first line of the answer. */
  private String answerToHead(String line, String... headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), site.server.port())) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write(
              (line + " HTTP/1.1\r\nHost: here\r\n" + String.join("\r\n", headers) + "\r\n\r\n")
                  .getBytes(StandardCharsets.UTF_8));
      return new BufferedReader(
              new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8))
          .readLine();
    }
  }

  private String bearer() {
    return "Authorization: Bearer " + site.token("api");
  }

  @Test
  void aBodyIsRefusedBeforeAnyOfItIsSent() throws IOException {
    assertThat(answerToHead("POST /api/v1/studies", bearer(), "Content-Length: 400000000"))
        .contains("413");
    assertThat(answerToHead("POST /api/v1/studies", "Content-Length: 1000000")).contains("401");
    assertThat(
            answerToHead(
                "POST /session", "Content-Type: application/json", "Content-Length: 70000"))
        .contains("413");
    assertThat(
            answerToHead(
                "POST /api/v1/studies",
                bearer(),
                "Content-Length: 1000000",
                "Expect: 100-continue"))
        .contains("100");
  }

  @Test
  void aBodyOfUnstatedLengthIsCutOffAtTheLimit() {
    HttpRequest.BodyPublisher chunked =
        HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[200_000]));

    assertThat(site.stranger().send("POST", "/session", chunked).refusal(413)).contains("64 KB");
  }

  @Test
  void aModelFileOfTensOfMegabytesIsTaken() {
    byte[] content = new byte[24 << 20];
    Map<String, Object> draft =
        Map.of(
            "text",
            "model: {command: [./sim], files: [sim]}",
            "files",
            List.of(Map.of("path", "sim", "content", content, "executable", true)));

    assertThat(site.admin().post("/api/v1/validate", draft).json().get("designs").asInt())
        .isEqualTo(1);
  }

  @Test
  void aMalformedOrOverlongRequestIsTheCallersFault() throws IOException {
    assertThat(answerToHead("GET /api/v1/studies?search=%zz", bearer())).contains("400");
    assertThat(answerToHead("GET /api/v1/studies/%zz", bearer())).contains("400");
    assertThat(answerToHead("GET /health?" + "x".repeat(20_000), bearer())).contains("414");
    assertThat(answerToHead("GET /health", "Filler: " + "x".repeat(40_000))).contains("431");
    assertThat(site.admin().post("/api/v1/starts", "[".repeat(5_000)).status()).isEqualTo(400);
  }
}
