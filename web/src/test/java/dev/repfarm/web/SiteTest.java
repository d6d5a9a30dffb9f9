package dev.repfarm.web;

import io.vertx.core.Vertx;
import io.vertx.junit5.VertxExtension;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a site of its own. */
@ExtendWith(VertxExtension.class)
abstract class SiteTest {
  @TempDir Path folder;
  Site site;

  @BeforeEach
  void open(Vertx vertx) {
    site = new Site(vertx, folder.resolve("data"), 1);
  }

  @AfterEach
  void close() {
    site.close();
  }
}
