package dev.repfarm.web.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.web.http.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PassesTest {
  @TempDir Path data;

  private Passes at(Instant now) {
    return new Passes(
        new Tokens(Secrets.in(data)), Clock.fixed(now, ZoneId.of("UTC")), Duration.ofMinutes(15));
  }

  @Test
  void aPassLapsesAtTheEndOfItsLife() {
    Passes first = at(Instant.EPOCH);
    String secret = first.issue(Role.ADMIN);

    assertThat(
            Stream.of(899, 900)
                .map(
                    seconds -> {
                      Passes later = at(Instant.ofEpochSecond(seconds));
                      later.restore("a damaged line\n" + first.save());
                      return later.roleOf(secret);
                    }))
        .containsExactly(Role.ADMIN, Role.ANYONE);
  }

  @Test
  void viewersCrowdOutOnlyOneAnother() {
    Passes passes = at(Instant.EPOCH);
    String admin = passes.issue(Role.ADMIN);
    String oldest = passes.issue(Role.VIEWER);

    IntStream.range(0, Passes.MOST).forEach(i -> passes.issue(Role.VIEWER));

    assertThat(passes.roleOf(admin)).isEqualTo(Role.ADMIN);
    assertThat(passes.roleOf(oldest)).isEqualTo(Role.ANYONE);
  }

  @Test
  void anOperatorsOwnTokenIsKeptUnlessItCouldBeGuessed() throws IOException {
    Files.writeString(data.resolve("api.token"), "a-token-of-the-operators-own\n");
    assertThat(new Tokens(Secrets.in(data)).roleOf("a-token-of-the-operators-own"))
        .isEqualTo(Role.ADMIN);

    Files.writeString(data.resolve("api.token"), "hunter2");
    assertThatThrownBy(() -> new Tokens(Secrets.in(data)))
        .hasMessageContaining("at least 16")
        .hasMessageNotContaining("hunter2");
  }
}
