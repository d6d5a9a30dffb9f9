package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.coordinator.service.StudyService;
import dev.repfarm.study.result.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that only real processes meet. */
class StoreIT {
  private static final String STUDY =
      "{model: lindley, parameters: {customer: 500}, replications: 400000}";

  @TempDir Path folder;

  @Test
  void aRunThatRunsOutOfRoomAndIsThenKilledStillReachesTheSameDigest() throws IOException {
    try (Repfarm repfarm = new Repfarm(folder)) {
      Path temporary = Files.createDirectory(folder.resolve("tmp"));
      repfarm.with("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
      String study = repfarm.write("study.yaml", STUDY);
      // 3 MB in blocks of 512 bytes: room for SQLite's library, and a third of the observations.
      String limited = "ulimit -f 6000 && exec \"$0\" run " + study;
      Repfarm.Finished full =
          repfarm
              .launch(Path.of("/bin/sh"), "-c", limited, Repfarm.ROOT.resolve("repfarm").toString())
              .finish();
      assertThat(full.err()).contains("Free some space", "run --resume 1").doesNotContain("\tat ");
      assertThat(full.code()).isNotZero();

      try (StudyService service = StudyService.open(repfarm.data())) {
        assertThat(service.summary("1").state()).isEqualTo(State.PAUSED);
        Process resumed = repfarm.start("run", "--resume", "1", "--threads", "1").process();
        Repfarm.until("it runs again", () -> service.summary("1").external() || !resumed.isAlive());
        resumed.destroyForcibly().onExit().join();
        assertThat(service.summary("1").state()).isEqualTo(State.PAUSED);
        assertThat(service.summary("1").note()).contains("interrupted");
      }

      assertThat(repfarm.run("run", "--resume", "1", "--json").json().get("digest").asText())
          .isEqualTo(repfarm.run("run", study, "--json").json().get("digest").asText());
      assertThat(temporary).isDirectoryNotContaining("glob:**sqlite*");
    }
  }
}
