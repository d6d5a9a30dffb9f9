package dev.repfarm.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.parsetools.RecordParser;
import io.vertx.junit5.VertxTestContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EventsTest extends SiteTest {
  private record Event(String name, String data) {}

  private HttpClient client;

  @BeforeEach
  void connect(Vertx vertx) {
    client = vertx.createHttpClient(new PoolOptions().setHttp1MaxSize(1_000));
  }

  private Future<HttpClientResponse> watch(String query, List<Event> heard) {
    Pattern event = Pattern.compile("(?s).*event: (\\w+)\ndata: (.*)");
    String token = site.token("viewer");
    return client
        .request(HttpMethod.GET, site.server.port(), "127.0.0.1", "/api/v1/events" + query)
        .compose(
            request ->
                request
                    .putHeader("Authorization", "Bearer " + token)
                    .send()
                    .map(
                        response ->
                            response
                                .exceptionHandler(closed -> {})
                                .handler(
                                    RecordParser.newDelimited(
                                        "\n\n",
                                        text ->
                                            heard.add(
                                                new Event(
                                                    event.matcher(text.toString()).replaceAll("$1"),
                                                    event
                                                        .matcher(text.toString())
                                                        .replaceAll("$2")))))));
  }

  private static void await(List<Event> heard, String name, String part) {
    Site.until(
        name + " with " + part,
        () ->
            heard.stream()
                .anyMatch(event -> event.name().equals(name) && event.data().contains(part)));
  }

  @Test
  void aViewerIsToldToFetchAndThenHearsOfEveryKindOfChange() {
    List<Event> heard = new CopyOnWriteArrayList<>();
    assertThat(watch("", heard).await().getHeader("Content-Type")).isEqualTo("text/event-stream");

    String study = site.submit(Site.PAIR.replace("Pair", "\"Two\\n\\nlines\""));
    await(heard, "study", "\"state\":\"done\"");
    site.admin().delete(study);
    await(heard, "deleted", "\"1\"");
    site.admin()
        .post("/api/v1/studies", Map.of("text", Site.PAIR, "options", Map.of("cron", "0 3 1 1 *")));
    await(heard, "schedules", "{}");

    assertThat(heard.get(0).name()).isEqualTo("sync");
    Map.of("study", "StudySummary", "farm", "Farm")
        .forEach(
            (name, schema) ->
                assertThat(heard)
                    .filteredOn(event -> event.name().equals(name))
                    .isNotEmpty()
                    .allSatisfy(
                        event -> assertThat(Contract.faults(schema, event.data())).isEmpty()));
  }

  @Test
  void aViewerOfOneStudyHearsOfNoOther() {
    List<Event> heard = new CopyOnWriteArrayList<>();
    watch("?study=2", heard).await();

    site.run(Site.PAIR);
    site.run(Site.PAIR);

    await(heard, "study", "\"state\":\"done\"");
    assertThat(heard)
        .filteredOn(event -> event.name().equals("study"))
        .allMatch(event -> event.data().startsWith("{\"id\":\"2\""));
  }

  @Test
  void aStreamEndsWhenItsTokenIsReplaced(VertxTestContext test) {
    watch("", new CopyOnWriteArrayList<>())
        .await()
        .request()
        .connection()
        .closeHandler(closed -> test.completeNow());

    site.admin().post("/api/v1/tokens/viewer/rotate", "").json();
  }

  @Test
  void oneViewerTooManyIsRefusedUntilAnotherLeaves() {
    List<HttpClientResponse> open =
        IntStream.range(0, 500).mapToObj(i -> watch("", new ArrayList<>()).await()).toList();

    assertThat(open).map(HttpClientResponse::statusCode).containsOnly(200);
    assertThat(site.viewer().get("/api/v1/events").refusal(503)).contains("500 viewers");
    assertThat(site.viewer().get("/api/v1/studies").status()).isEqualTo(200);

    open.get(0).request().connection().close();
    Site.until(
        "the place is free",
        () -> site.viewer().get("/metrics").text().contains("repfarm_viewers 499"));
    assertThat(watch("", new ArrayList<>()).await().statusCode()).isEqualTo(200);
  }
}
