package dev.repfarm.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest extends SiteTest {
  private static final String STUDIES = "/api/v1/studies";

  private static Site.Answer ask(Site.Caller caller, Contract.Operation operation) {
    return caller.send(
        operation.method(), operation.example(), HttpRequest.BodyPublishers.noBody());
  }

  @Test
  void withoutAValidTokenEveryRouteButHealthAndSignInGivesTheSameRefusal() {
    site.run(Site.PAIR);
    String refusal = site.stranger().get("/no/such/route").text();
    List<Site.Caller> callers =
        List.of(
            site.stranger(),
            site.bearing("x".repeat(43)),
            site.bearing(site.token("api").substring(1)),
            site.bearing(site.joinToken.get()),
            site.browser(site.signIn(site.token("api")) + "x"));

    assertThat(Contract.operations())
        .filteredOn(each -> each.role().equals("anyone"))
        .map(Contract.Operation::path)
        .containsOnly("/health", "/ready", "/session");
    assertThat(Contract.operations())
        .filteredOn(each -> !each.role().equals("anyone"))
        .allSatisfy(
            operation ->
                assertThat(callers)
                    .map(caller -> ask(caller, operation))
                    .allSatisfy(
                        answer -> {
                          assertThat(answer.status()).isEqualTo(401);
                          assertThat(answer.text()).isEqualTo(refusal);
                        }));
    assertThat(site.stranger().get(STUDIES + "?token=" + site.token("api")).status())
        .isEqualTo(401);
    assertThat(site.stranger().get("/session").text())
        .isEqualTo("{\"role\":null,\"version\":null}");
    assertThat(site.admin().get(STUDIES + "/1").json().get("state").asText()).isEqualTo("done");
  }

  @Test
  void aViewerReadsButChangesNothingAndLearnsNoSecret() {
    String study = site.run(Site.PAIR);

    assertThat(site.viewer().get(study + "/result").json().get("name").asText()).isEqualTo("Pair");
    assertThat(Contract.operations())
        .filteredOn(each -> each.role().equals("admin"))
        .allSatisfy(
            operation ->
                assertThat(ask(site.viewer(), operation).refusal(403)).contains("only read"));
    assertThat(site.viewer().get("/api/v1/join").json().get("token").isNull()).isTrue();
    assertThat(site.admin().get("/api/v1/join").json().get("token").asText())
        .isEqualTo(site.joinToken.get());
    assertThat(site.viewer().post("/api/v1/sign-in-links?role=admin", "").status()).isEqualTo(403);
  }

  @Test
  void aSessionOutlastsARestartAndEndsAtSignOut(Vertx vertx) throws IOException {
    String cookie = site.signIn(site.token("api"));
    site.close();
    site = new Site(vertx, site.data, 0);

    assertThat(site.browser(cookie).get("/session").json().get("role").asText()).isEqualTo("admin");
    assertThat(Files.readString(site.data.resolve("sessions")))
        .doesNotContain(cookie.replaceFirst(".*=", ""));

    site.browser(cookie).delete("/session");
    site.close();
    site = new Site(vertx, site.data, 0);
    assertThat(site.browser(cookie).get(STUDIES).status()).isEqualTo(401);
  }

  @Test
  void theCookieIsHiddenFromScriptsHoldsNoTokenAndLeavesItsPathToTheProxy() {
    Map<String, String> token = Map.of("token", site.token("api"));

    assertThat(site.stranger().post("/session", token).header("Set-Cookie"))
        .contains("HttpOnly", "SameSite")
        .doesNotContain(site.token("api"), "Path=", "; Secure");
    assertThat(
            site.stranger()
                .with("X-Forwarded-Proto", "https")
                .post("/session", token)
                .header("Set-Cookie"))
        .contains("; Secure");
  }

  @Test
  void aLinkSignsInOnceInTheRoleThatItWasMadeFor() {
    String link =
        site.admin().post("/api/v1/sign-in-links?role=viewer", "").json().get("link").asText();
    Map<String, String> code = Map.of("code", link.replace("sign-in.html#code=", ""));

    assertThat(site.bearing(code.get("code")).get(STUDIES).status()).isEqualTo(401);
    assertThat(site.stranger().post("/session", code).json().get("role").asText())
        .isEqualTo("viewer");
    assertThat(site.stranger().post("/session", code).refusal(401)).contains("has been used");
  }

  @Test
  void rotatingATokenEndsItWithItsSessionsAndLinksAndNoOthers() throws IOException {
    String old = site.token("api");
    String adminCookie = site.signIn(old);
    String viewerCookie = site.signIn(site.token("viewer"));
    String code = site.server.signInLink().replaceFirst(".*=", "");

    Site.Answer rotated = site.admin().post("/api/v1/tokens/api/rotate", "");

    assertThat(rotated.text()).contains("api.token").doesNotContain(site.token("api"));
    assertThat(site.bearing(old).get(STUDIES).status()).isEqualTo(401);
    assertThat(site.browser(adminCookie).get(STUDIES).status()).isEqualTo(401);
    assertThat(site.stranger().post("/session", Map.of("code", code)).status()).isEqualTo(401);
    assertThat(site.admin().get(STUDIES).status()).isEqualTo(200);
    assertThat(site.browser(viewerCookie).get(STUDIES).status()).isEqualTo(200);
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(site.data.resolve("api.token"))))
        .isEqualTo("rw-------");
  }

  @ParameterizedTest
  @CsvSource({
    "Sec-Fetch-Site, cross-site",
    "Sec-Fetch-Site, same-site",
    "Origin, https://elsewhere.example",
    "Origin, http://127.0.0.1:1",
    "Origin, 'null'",
    "Content-Type, text/plain"
  })
  void anotherSitesPageCannotActThroughASignedInBrowser(String header, String value) {
    Site.Caller page = site.browser(site.signIn(site.token("api"))).with(header, value);

    assertThat(page.post(STUDIES, Map.of("text", Site.PAIR)).status()).isEqualTo(403);
    assertThat(page.post("/session", Map.of("token", site.token("api"))).status()).isEqualTo(403);
    assertThat(
            page.send("OPTIONS", STUDIES, HttpRequest.BodyPublishers.noBody())
                .header("Access-Control-Allow-Origin"))
        .isEmpty();
    assertThat(site.admin().get(STUDIES).json().get("total").asInt()).isZero();
  }

  @Test
  void theDashboardsOwnPageActsDirectlyOrThroughAProxyAndALinkFromElsewhereOpensIt() {
    Site.Caller browser = site.browser(site.signIn(site.token("api")));
    List<Site.Caller> pages =
        List.of(
            browser.with("Origin", site.origin()),
            browser
                .with("Origin", "http://lab.example:81")
                .with("X-Forwarded-Host", "lab.example:81"),
            browser
                .with("Origin", "https://lab.example")
                .with("Sec-Fetch-Site", "same-origin")
                .with("Authorization", "Basic cHJveHk6cGFzcw=="));
    Site.Caller following =
        browser.with("Sec-Fetch-Site", "cross-site").with("Sec-Fetch-Mode", "navigate");

    assertThat(pages)
        .map(page -> page.post(STUDIES, Map.of("text", Site.PAIR)).status())
        .containsOnly(201);
    assertThat(following.get("/").status()).isEqualTo(200);
    assertThat(following.get("/api/v1/backup").status()).isEqualTo(403);
  }

  @Test
  void noRefusalQuotesAToken() {
    String token = site.token("api");

    assertThat(
            List.of(
                token,
                "\"" + token + "\"",
                "{\"token\": " + token + "}",
                "{\"token\": [\"" + token + "\"]}"))
        .allSatisfy(
            body ->
                assertThat(site.stranger().post("/session", body).refusal(400))
                    .doesNotContain(token.substring(0, 8)));
  }
}
