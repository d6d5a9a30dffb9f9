package dev.repfarm.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PagesTest extends SiteTest {
  @Test
  void aStrangerGetsTheSignInPageAndItsFilesAlone() {
    assertThat(site.stranger().get("/").text())
        .isEqualTo(site.stranger().get("/sign-in.html").text())
        .isNotEqualTo(site.viewer().get("/").text());
    assertThat(site.stranger().get("/public/base.css").header("Content-Type"))
        .startsWith("text/css");
    assertThat(
            List.of(
                "/vendor/preact.js",
                "/ui/html.js",
                "/public/../ui/html.js",
                "/public/%2e%2e/ui/html.js"))
        .allSatisfy(path -> assertThat(site.stranger().get(path).status()).isEqualTo(401));
    assertThat(site.stranger().get("/public/..%2fui%2fhtml.js").status()).isEqualTo(404);
  }

  @Test
  void theLibrariesComeFromTheJarsWithNoBareImports() {
    assertThat(
            List.of(
                "preact.js",
                "hooks.js",
                "htm.js",
                "echarts.js",
                "yaml/index.js",
                "yaml/dist/schema/yaml-1.1/set.js"))
        .allSatisfy(
            name -> {
              Site.Answer library = site.viewer().get("/vendor/" + name);
              assertThat(library.header("Content-Type")).startsWith("text/javascript");
              assertThat(library.text()).contains("export").doesNotContain("from\"preact\"");
            });
  }

  @Test
  void pagesAllowNothingInlineOrForeignAndNameNoAbsoluteAddress() {
    assertThat(List.of(site.stranger().get("/"), site.viewer().get("/")))
        .allSatisfy(
            page -> {
              assertThat(page.header("Content-Security-Policy"))
                  .contains("default-src 'none'", "frame-ancestors 'none'")
                  .doesNotContain("unsafe", "*", "http");
              assertThat(page.text())
                  .contains("href=")
                  .doesNotContainPattern("(href|src|action)=\"(/|http)");
            });
  }

  @Test
  void anUnchangedFileIsNotSentAgain() {
    String tag = site.viewer().get("/vendor/htm.js").header("ETag");

    assertThat(site.viewer().with("If-None-Match", tag).get("/vendor/htm.js").status())
        .isEqualTo(304);
    assertThat(site.viewer().with("If-None-Match", tag).get("/vendor/preact.js").status())
        .isEqualTo(200);
  }
}
