package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example that reads and writes files, through the real command. */
class FileDrivenIT {
  /** Erlang's loss formula, for a load of 4 on 5 and 6 spaces. */
  private static final double[] TURNED_AWAY = {0.199067, 0.117162};

  @TempDir Path folder;

  @Test
  void theCarParkAgreesWithErlangInAnAsciiLocaleAndOnAGermanWorker() throws Exception {
    Path locales = germanLocale();
    Files.createDirectory(folder.resolve("park"));
    for (String file : List.of("study.yaml", "park.awk", "park.cfg")) {
      Files.copy(Path.of(Repfarm.example("car-park/" + file)), folder.resolve("park/" + file));
    }
    try (Repfarm repfarm = new Repfarm(folder)) {
      // The shell spells the accent, since this JVM's own locale may be unable to.
      String accented =
          "cp -r park \"$(printf 'd\\303\\251p')\"; exec \"$0\" run d*p/study.yaml --json";
      JsonNode here =
          repfarm
              .with("LC_ALL", "C")
              .launch(
                  Path.of("/bin/sh"), "-c", accented, Repfarm.ROOT.resolve("repfarm").toString())
              .finish()
              .json();
      for (int design = 0; design < TURNED_AWAY.length; design++) {
        JsonNode share = here.path("designs").path(design).path("outputs").path("turned_away");
        assertThat(share.path("mean").asDouble())
            .isCloseTo(TURNED_AWAY[design], within(4 * share.path("std_error").asDouble()));
      }

      LoopbackFarm farm =
          new LoopbackFarm(
              repfarm.with("LOCPATH", locales.toString()).with("LC_ALL", "de_DE.UTF-8"), folder);
      farm.serve();
      String id = farm.submit("park/study.yaml");
      Files.delete(folder.resolve("park/park.awk"));
      Files.delete(folder.resolve("park/park.cfg"));
      farm.worker("far");
      assertThat(farm.awaitResult(id).path("digest")).isEqualTo(here.path("digest"));

      // Outside repfarm, printf follows the locale, whichever awk this machine has.
      assertThat(repfarm.launch(Path.of("/usr/bin/env"), "printf", "%.2f", "1").finish().out())
          .isEqualTo("1,00");
      String printf =
          repfarm.write(
              "printf.yaml",
              "{model: {command: [printf, 'wait=%.2f', '{replication}']}, replications: 2}");
      assertThat(
              farm.awaitResult(farm.submit(printf)).at("/designs/0/outputs/wait/mean").asDouble())
          .isEqualTo(0.5);
    }
  }

  private Path germanLocale() throws IOException, InterruptedException {
    boolean installed = Files.exists(Path.of("/usr/share/i18n/locales/de_DE"));
    assumeTrue(
        installed || Boolean.getBoolean("repfarm.requireRuntimes"),
        "Install Debian's package locales");
    Path locales = Files.createDirectory(folder.resolve("locales"));
    Process define =
        new ProcessBuilder("localedef", "-i", "de_DE", "-f", "UTF-8", locales + "/de_DE.UTF-8")
            .start();
    assertThat(define.waitFor()).isZero();
    return locales;
  }
}
